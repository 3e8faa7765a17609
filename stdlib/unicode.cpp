#include "stdlib/unicode.hpp"

#include <utf8proc.h>

#include <array>
#include <span>

#include "core/text/utf8.hpp"

namespace lw::unicode {
namespace {

utf8proc_int32_t to_library(char32_t code_point) { return static_cast<utf8proc_int32_t>(code_point); }

/// utf8proc has no full mappings. But a letter that becomes several capitals folds to the same letters in lower case.
void append_upper_case(std::string& text, char32_t code_point) {
  std::array<utf8proc_int32_t, 4> folded{};
  const utf8proc_ssize_t count =
      utf8proc_decompose_char(to_library(code_point), folded.data(), folded.size(), UTF8PROC_CASEFOLD, nullptr);
  if (count <= 1 || is_upper_case(code_point)) return utf8::append(text, to_upper_case(code_point));
  for (const utf8proc_int32_t part : std::span(folded).first(static_cast<std::size_t>(count)))
    utf8::append(text, to_upper_case(static_cast<char32_t>(part)));
}

bool has_case(char32_t code_point) {
  return is_lower_case(code_point) || is_upper_case(code_point) ||
         to_lower_case(code_point) != to_upper_case(code_point);
}

/// An accent or a mark that can stand inside a word.
bool is_case_ignorable(char32_t code_point) {
  switch (utf8proc_category(to_library(code_point))) {
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_ME:
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_SK: return true;
    default:
      return std::u32string_view(
                 U"'.:\u00B7\u0387\u055F\u05F4\u2018\u2019\u2024\u2027\uFE13\uFE52\uFE55\uFF07\uFF0E\uFF1A")
                 .find(code_point) != std::u32string_view::npos;
  }
}

bool starts_with_cased_letter(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t next = utf8::decode(text, offset);
    if (!is_case_ignorable(next)) return has_case(next);
  }
  return false;
}

}  // namespace

// Most text is ASCII, which needs no tables.

bool is_upper_case(char32_t code_point) {
  if (code_point < 0x80) return code_point >= 'A' && code_point <= 'Z';
  return utf8proc_category(to_library(code_point)) == UTF8PROC_CATEGORY_LU;
}

bool is_lower_case(char32_t code_point) {
  if (code_point < 0x80) return code_point >= 'a' && code_point <= 'z';
  return utf8proc_category(to_library(code_point)) == UTF8PROC_CATEGORY_LL;
}

char32_t to_upper_case(char32_t code_point) {
  if (code_point < 0x80) return is_lower_case(code_point) ? code_point - 'a' + 'A' : code_point;
  // utf8proc gives the capital sharp s, which Unicode's mapping does not.
  return code_point == U'ß' ? code_point : static_cast<char32_t>(utf8proc_toupper(to_library(code_point)));
}

char32_t to_lower_case(char32_t code_point) {
  if (code_point < 0x80) return is_upper_case(code_point) ? code_point - 'A' + 'a' : code_point;
  return static_cast<char32_t>(utf8proc_tolower(to_library(code_point)));
}

std::string full_upper_case(std::string_view text) {
  std::string result;
  utf8::for_each(text, [&](char32_t each) { append_upper_case(result, each); });
  return result;
}

std::string full_lower_case(std::string_view text) {
  std::string result;
  bool is_in_word = false;
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t each = utf8::decode(text, offset);
    const bool is_final_sigma = each == U'Σ' && is_in_word && !starts_with_cased_letter(text.substr(offset));
    utf8::append(result, is_final_sigma ? U'ς' : to_lower_case(each));
    if (each == U'İ') result += "\u0307";  // It keeps its dot, as an accent.
    if (!is_case_ignorable(each)) is_in_word = has_case(each);
  }
  return result;
}

}  // namespace lw::unicode
