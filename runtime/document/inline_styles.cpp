#include "runtime/document/inline_styles.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"

namespace lw {
namespace {

constexpr std::string_view whole_attribute = "cssText";

/// A `;` in quotes or brackets, as in a `url(data:...)`, ends nothing.
std::size_t declaration_length(std::string_view text) {
  char quote = 0;
  std::size_t open_brackets = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char byte = text[i];
    if (byte == '\\') {
      ++i;
    } else if (quote != 0) {
      if (byte == quote) quote = 0;
    } else if (byte == '"' || byte == '\'') {
      quote = byte;
    } else if (byte == '(') {
      ++open_brackets;
    } else if (byte == ')' && open_brackets > 0) {
      --open_brackets;
    } else if (byte == ';' && open_brackets == 0) {
      return i;
    }
  }
  // What never closes must not swallow the styles after it.
  return quote != 0 || open_brackets > 0 ? std::min(text.find(';'), text.size()) : text.size();
}

bool is_custom_property(std::string_view name) { return name.starts_with("--"); }

std::string style_name(std::string_view name) {
  if (is_custom_property(name)) return std::string(name);
  if (name == "cssFloat") return "float";
  const bool has_lower_case =
      std::any_of(name.begin(), name.end(), [](char byte) { return byte != ascii_upper(byte); });
  if (!has_lower_case || name.find('-') != std::string_view::npos) return ascii_lower(name);
  const std::string words = ascii_lower(name.front()) + hyphenated(name.substr(1));
  const bool is_vendors = words.starts_with("webkit-") || words.starts_with("moz-") || words.starts_with("ms-");
  return is_vendors ? '-' + words : words;
}

struct Declaration {
  std::string name;
  std::string value;
  bool is_important = false;
};

Declaration declare(std::string name, std::string_view value) {
  const std::size_t mark = value.rfind('!');
  const bool is_important =
      mark != std::string_view::npos && equal_ignoring_case(trim(value.substr(mark + 1)), "important");
  return {std::move(name), std::string(is_important ? trim(value.substr(0, mark)) : value), is_important};
}

auto find_style(std::vector<Declaration>& styles, std::string_view name) {
  return std::find_if(styles.begin(), styles.end(), [&](const Declaration& style) { return style.name == name; });
}

void put_style(std::vector<Declaration>& styles, Declaration style) {
  const auto known = find_style(styles, style.name);
  if (known == styles.end()) {
    if (!style.value.empty()) styles.push_back(std::move(style));
  } else if (style.value.empty()) {
    styles.erase(known);
  } else {
    *known = std::move(style);
  }
}

std::vector<Declaration> read_styles(std::string_view text) {
  std::vector<Declaration> styles;
  while (!text.empty()) {
    const std::string_view written = text.substr(0, declaration_length(text));
    text.remove_prefix(std::min(written.size() + 1, text.size()));
    const std::size_t colon = written.find(':');
    const std::string_view name = trim(written.substr(0, colon));
    if (colon == std::string_view::npos || name.empty()) continue;
    Declaration style =
        declare(is_custom_property(name) ? std::string(name) : ascii_lower(name), trim(written.substr(colon + 1)));
    const auto earlier = find_style(styles, style.name);
    if (style.is_important || earlier == styles.end() || !earlier->is_important) put_style(styles, std::move(style));
  }
  return styles;
}

/// It is empty if the style is unset.
Declaration declaration_of(const DomNode& element, std::string_view name) {
  std::vector<Declaration> styles = read_styles(element.attribute("style").value_or(""));
  const auto found = find_style(styles, style_name(name));
  return found == styles.end() ? Declaration{} : std::move(*found);
}

}  // namespace

std::string hyphenated(std::string_view camel_case) {
  std::string name;
  for (const char byte : camel_case) {
    if (byte != ascii_lower(byte)) name += '-';
    name += ascii_lower(byte);
  }
  return name;
}

std::string style_of(const DomNode& element, std::string_view name) {
  return name == whole_attribute ? element.attribute("style").value_or("") : declaration_of(element, name).value;
}

bool is_important_style(const DomNode& element, std::string_view name) {
  return declaration_of(element, name).is_important;
}

void set_style(DomNode& element, std::string_view name, std::string_view value) {
  if (name == whole_attribute) return element.set_attribute("style", value);
  const std::optional<std::string> written = element.attribute("style");
  if (!written && value.empty()) return;
  std::vector<Declaration> styles = read_styles(written.value_or(""));
  put_style(styles, declare(style_name(name), value));
  std::string text;
  for (const Declaration& style : styles)
    text += (text.empty() ? "" : " ") + style.name + ": " + style.value + (style.is_important ? " !important;" : ";");
  element.set_attribute("style", text);
}

}  // namespace lw
