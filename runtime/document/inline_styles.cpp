#include "runtime/document/inline_styles.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"

namespace lw {
namespace {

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

void put_style(std::vector<Attribute>& styles, const std::string& name, std::string_view value) {
  const auto has_name = [&](const Attribute& style) { return style.name == name; };
  if (value.empty()) {
    std::erase_if(styles, has_name);
  } else if (const auto known = std::find_if(styles.begin(), styles.end(), has_name); known != styles.end()) {
    known->value = value;
  } else {
    styles.push_back({name, std::string(value)});
  }
}

std::vector<Attribute> read_styles(std::string_view text) {
  std::vector<Attribute> styles;
  while (!text.empty()) {
    const std::string_view declaration = text.substr(0, declaration_length(text));
    text.remove_prefix(std::min(declaration.size() + 1, text.size()));
    const std::size_t colon = declaration.find(':');
    const std::string_view name = trim(declaration.substr(0, colon));
    if (colon == std::string_view::npos || name.empty()) continue;
    put_style(styles, is_custom_property(name) ? std::string(name) : ascii_lower(name),
              trim(declaration.substr(colon + 1)));
  }
  return styles;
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
  const std::string wanted = style_name(name);
  for (const Attribute& style : read_styles(element.attribute("style").value_or(""))) {
    if (style.name == wanted) return style.value;
  }
  return "";
}

void set_style(DomNode& element, std::string_view name, std::string_view value) {
  const std::optional<std::string> written = element.attribute("style");
  if (!written && value.empty()) return;
  std::vector<Attribute> styles = read_styles(written.value_or(""));
  put_style(styles, style_name(name), value);
  std::string text;
  for (const Attribute& style : styles) text += (text.empty() ? "" : " ") + style.name + ": " + style.value + ";";
  element.set_attribute("style", text);
}

}  // namespace lw
