#include "tools/conform/body.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "runtime/document/document.hpp"
#include "runtime/host/native/native_host.hpp"
#include "runtime/runtime.hpp"

namespace lw::conform {
namespace {

constexpr std::string_view ends_of_name = " \t\n\f\r/>=";

/// The document knows the entities.
std::string without_entities(std::string_view text) {
  if (text.find('&') == std::string_view::npos) return std::string(text);
  std::string markup;
  for (const char byte : text) markup += byte == '<' ? "&lt;" : std::string(1, byte);
  NativeHost host;
  Runtime runtime(host, {});
  DomNode* holder = runtime.document().make_element("div");
  holder->set_inner_html(markup);
  return holder->text_content();
}

std::string with_single_spaces(std::string_view text) {
  constexpr std::u32string_view spaces = U" \t\n\v\f\r\x85\u00A0\u1680\u2028\u2029\u202F\u205F\u3000";
  std::string result;
  utf8::for_each(text, [&](char32_t character) {
    const bool is_space =
        spaces.find(character) != std::u32string_view::npos || (character >= 0x2000 && character <= 0x200A);
    if (!is_space || !result.ends_with(' ')) utf8::append(result, is_space ? U' ' : character);
  });
  return std::string(trim(result));
}

class BodyReader {
 public:
  explicit BodyReader(std::string_view html) : html_(utf8::repair(html)), lower_(ascii_lower(html_)) {}

  Body read() && {
    while (at_ < html_.size()) {
      const std::size_t start = at_;
      if (read_piece() && is_inside_) body_.markup += html_.substr(start, at_ - start);
    }
    return std::move(body_);
  }

 private:
  /// Tells whether the piece belongs in the markup.
  bool read_piece() {
    if (skip("<!--")) {
      take_until(html_.find("-->", at_));
      skip("-->");
    } else if (!is_tag_at(at_)) {
      std::size_t end = at_;
      while (end < html_.size() && !is_tag_at(end)) ++end;
      add_text(without_entities(take_until(end)));
    } else if (skip("</")) {
      const std::string name = take_name();
      read_attributes();
      if (name == "body") is_inside_ = false;
      if (name == "script") return false;
      add_line(fmt::format("</{}>", name));
    } else {
      return read_start_tag();
    }
    return true;
  }

  bool read_start_tag() {
    skip("<");
    const std::string name = take_name();
    const std::string attributes = read_attributes();
    if (name == "body") is_inside_ = true;
    if (name == "script") take_until(lower_.find("</script", at_));
    if (name == "body" || name == "script") return false;
    add_line(fmt::format("<{}{}>", name, attributes));
    if (closes_itself_) add_line(fmt::format("</{}>", name));
    if (name == "style" && !closes_itself_) add_text(take_until(lower_.find("</style", at_)));
    return true;
  }

  /// Reads to the end of the tag.
  std::string read_attributes() {
    std::vector<std::string> attributes;
    for (skip_space(); !(closes_itself_ = skip("/>")) && !skip(">") && at_ < html_.size(); skip_space()) {
      if (skip("/")) continue;
      const std::string name = take_name();
      skip_space();
      attributes.push_back(fmt::format(" {}=\"{}\"", name, skip("=") ? without_entities(take_value()) : ""));
    }
    std::sort(attributes.begin(), attributes.end());
    std::string text;
    for (const std::string& attribute : attributes) text += attribute;
    return text;
  }

  std::string_view take_value() {
    skip_space();
    for (const std::string_view quote : {"\"", "'"}) {
      if (!skip(quote)) continue;
      const std::string_view value = take_until(html_.find(quote, at_));
      skip(quote);
      return value;
    }
    return take_until(html_.find_first_of(" \t\n\f\r>", at_));
  }

  [[nodiscard]] bool is_tag_at(std::size_t offset) const {
    if (lower_[offset] != '<') return false;
    const char next = lower_[offset + 1];
    return (next >= 'a' && next <= 'z') || next == '/' || next == '!';
  }

  std::string take_name() { return ascii_lower(take_until(html_.find_first_of(ends_of_name, at_))); }
  void skip_space() { take_until(html_.find_first_not_of(ascii_space, at_)); }

  bool skip(std::string_view text) {
    const bool is_next = std::string_view(html_).substr(at_).starts_with(text);
    if (is_next) at_ += text.size();
    return is_next;
  }

  std::string_view take_until(std::size_t end) {
    const std::string_view taken = std::string_view(html_).substr(at_, end - at_);
    at_ += taken.size();
    return taken;
  }

  void add_line(std::string line) {
    if (is_inside_) body_.outline.push_back(std::move(line));
  }

  void add_text(std::string_view text) {
    if (const std::string words = with_single_spaces(text); !words.empty()) add_line("text: " + words);
  }

  std::string html_;
  std::string lower_;
  std::size_t at_ = 0;
  bool is_inside_ = false;
  bool closes_itself_ = false;  // Of the last tag.
  Body body_;
};

}  // namespace

Body read_body(std::string_view html) { return BodyReader(html).read(); }

}  // namespace lw::conform
