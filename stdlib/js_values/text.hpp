// UTF-8 text as JavaScript sees it: in UTF-16 units. Half of a surrogate pair is held as a 3-byte sequence.
#pragma once

#include "runtime/task/task.hpp"
#include "stdlib/js_values/coercions.hpp"

namespace lw::js {

constexpr bool is_surrogate(char32_t code_point) { return code_point >= 0xD800 && code_point <= 0xDFFF; }

/// A string in which halves of a pair that have met are one code point again.
String* make_string(Runtime& runtime, std::string_view text);
String* concatenate(Runtime& runtime, String& left, String& right);
/// For output, with U+FFFD in place of each lone half.
std::string without_surrogates(std::string_view text);

std::size_t count_units(std::string_view text);
std::strong_ordering compare_texts(std::string_view a, std::string_view b, StringUnit unit);
std::strong_ordering compare_texts(const String& a, const String& b, StringUnit unit);

bool is_space(char32_t code_point);
std::string_view trim_start(std::string_view text);
std::string_view trim_end(std::string_view text);

/// A string by index.
class Units {
 public:
  Units(Task& task, String& string, StringUnit unit = StringUnit::Utf16)
      : runtime_(task.runtime), string_(string), unit_(unit) {}

  [[nodiscard]] std::size_t size() const { return string_.length(unit_); }
  [[nodiscard]] char32_t at(std::size_t index) const;
  /// The whole code point, if a pair starts here.
  [[nodiscard]] char32_t code_point_at(std::size_t index) const;
  [[nodiscard]] String* slice(std::size_t start, std::size_t end) const;
  /// The same, as bytes.
  void append_slice(std::string& text, std::size_t start, std::size_t end) const;

  // A match may start or end in the middle of a pair. Each index is at most `size()`.
  [[nodiscard]] bool has_at(std::size_t index, std::string_view pattern) const;
  [[nodiscard]] LW_INLINE std::optional<std::size_t> find(std::string_view pattern, std::size_t earliest) const {
    if (!string_.is_ascii() || string_.size() > String::longest_short) return find_in_any_text(pattern, earliest);
    const std::size_t offset = string_.view().find(pattern, earliest);
    return offset != std::string_view::npos ? std::optional(offset) : std::nullopt;
  }
  [[nodiscard]] std::optional<std::size_t> find_last(std::string_view pattern, std::size_t latest) const;

 private:
  [[nodiscard]] std::optional<std::size_t> find_in_any_text(std::string_view pattern, std::size_t earliest) const;
  [[nodiscard]] TextPosition locate(std::size_t index) const { return string_.locate(std::min(index, size()), unit_); }
  /// Whether it could match half of a pair, whose bytes are not those of a lone half.
  [[nodiscard]] bool may_divide_pair(std::string_view pattern) const;

  Runtime& runtime_;
  String& string_;
  StringUnit unit_;
};

}  // namespace lw::js
