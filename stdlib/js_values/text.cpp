#include "stdlib/js_values/text.hpp"

#include "core/text/utf8.hpp"
#include "runtime/runtime.hpp"
#include "runtime/values/string_search.hpp"

namespace lw::js {
namespace {

constexpr char32_t first_paired = 0x10000;
constexpr std::size_t pair_bytes = 4;
constexpr std::size_t half_bytes = 3;
constexpr char first_byte_of_half = '\xED';

constexpr char32_t high_half(char32_t code_point) { return 0xD800 + ((code_point - first_paired) >> 10U); }
constexpr char32_t low_half(char32_t code_point) { return 0xDC00 + (code_point & 0x3FFU); }
constexpr bool is_high_half(char32_t code_point) { return code_point >= 0xD800 && code_point < 0xDC00; }
constexpr bool is_low_half(char32_t code_point) { return is_surrogate(code_point) && !is_high_half(code_point); }
constexpr char32_t pair_of(char32_t high, char32_t low) {
  return first_paired + ((high - 0xD800) << 10U) + (low - 0xDC00);
}
constexpr char32_t first_unit(char32_t code_point) {
  return code_point < first_paired ? code_point : high_half(code_point);
}

char32_t first_code_point(std::string_view text) {
  std::size_t offset = 0;
  return text.empty() ? 0 : utf8::decode(text, offset);
}

bool starts_with_low_half(std::string_view text) {
  return text.starts_with(first_byte_of_half) && first_code_point(text) >= 0xDC00;
}

std::size_t start_of_code_point(std::string_view text, std::size_t offset) {
  while (offset > 0 && utf8::is_continuation(text[offset])) --offset;
  return offset;
}

bool ends_with_high_half(std::string_view text) {
  return !text.empty() && is_high_half(first_code_point(text.substr(start_of_code_point(text, text.size() - 1))));
}

/// With 0 for what is not there.
std::pair<char32_t, char32_t> first_two_units(std::string_view text) {
  const char32_t first = first_code_point(text);
  if (first >= first_paired) return {high_half(first), low_half(first)};
  return {first, first_unit(first_code_point(text.substr(utf8::advance(text, 0, 1))))};
}

}  // namespace

String* make_string(Runtime& runtime, std::string_view text) {
  if (text.find(first_byte_of_half) == std::string_view::npos) return runtime.string(text);
  std::string joined;
  for (std::size_t offset = 0; offset < text.size();) {
    char32_t code_point = utf8::decode(text, offset);
    if (is_high_half(code_point) && starts_with_low_half(text.substr(offset))) {
      code_point = pair_of(code_point, utf8::decode(text, offset));
    }
    utf8::append(joined, code_point);
  }
  return runtime.string(joined);
}

String* concatenate(Runtime& runtime, String& left, String& right) {
  Heap& heap = runtime.heap;
  if (right.is_ascii() || left.is_ascii()) return String::concatenate(heap, left, right);
  const std::size_t last = start_of_character(left, left.size() - 1);
  const char32_t high = code_point_at(left, last);
  const char32_t low = code_point_at(right, 0);
  if (!is_high_half(high) || !is_low_half(low)) return String::concatenate(heap, left, right);
  String* paired =
      String::concatenate(heap, *left.slice(heap, 0, last), *runtime.string(utf8::encode(pair_of(high, low))));
  return String::concatenate(heap, *paired, *right.slice(heap, half_bytes, right.size()));
}

std::string without_surrogates(std::string_view text) {
  if (text.find(first_byte_of_half) == std::string_view::npos) return std::string(text);
  std::string result;
  utf8::for_each(text, [&](char32_t each) { utf8::append(result, is_surrogate(each) ? U'\uFFFD' : each); });
  return result;
}

std::size_t count_units(std::string_view text) { return Lengths::of(text).utf16; }

std::strong_ordering compare_texts(std::string_view a, std::string_view b, StringUnit unit) {
  const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  if (in_a == a.end() || in_b == b.end()) return a.size() <=> b.size();
  const std::size_t start = start_of_code_point(a, static_cast<std::size_t>(in_a - a.begin()));
  a.remove_prefix(start);
  b.remove_prefix(start);
  if (unit == StringUnit::CodePoint) return first_code_point(a) <=> first_code_point(b);
  // The first units are equal if two pairs start alike, or if a pair meets its own first half.
  const auto [a_first, a_second] = first_two_units(a);
  const auto [b_first, b_second] = first_two_units(b);
  return a_first != b_first ? a_first <=> b_first : a_second <=> b_second;
}

std::strong_ordering compare_texts(const String& a, const String& b, StringUnit unit) {
  if (std::max(a.size(), b.size()) <= String::longest_short) return compare_texts(a.view(), b.view(), unit);
  const std::size_t common = a.common_prefix(b);
  if (common == std::min(a.size(), b.size())) return a.size() <=> b.size();
  // The first two code points from the difference on decide.
  const auto deciding_part = [start = start_of_character(a, common)](const String& text) {
    std::string part(text.character_at(start));
    if (start + part.size() < text.size()) part += text.character_at(start + part.size());
    return part;
  };
  return compare_texts(deciding_part(a), deciding_part(b), unit);
}

bool is_space(char32_t code_point) {
  constexpr std::u32string_view spaces = U" \t\n\v\f\r\u00A0\u1680\u2028\u2029\u202F\u205F\u3000\uFEFF";
  return spaces.find(code_point) != std::u32string_view::npos || (code_point >= 0x2000 && code_point <= 0x200A);
}

std::string_view trim_start(std::string_view text) {
  while (is_space(first_code_point(text))) text.remove_prefix(utf8::advance(text, 0, 1));
  return text;
}

std::string_view trim_end(std::string_view text) {
  while (!text.empty()) {
    const std::size_t last = start_of_code_point(text, text.size() - 1);
    if (!is_space(first_code_point(text.substr(last)))) break;
    text = text.substr(0, last);
  }
  return text;
}

char32_t Units::at(std::size_t index) const { return first_unit(code_point_at(index)); }

char32_t Units::code_point_at(std::size_t index) const {
  const TextPosition position = locate(index);
  const char32_t code_point = lw::code_point_at(string_, position.offset);
  return position.is_inside_pair ? low_half(code_point) : code_point;
}

String* Units::slice(std::size_t start, std::size_t end) const {
  if (start >= std::min(end, size())) return runtime_.string("");
  Heap& heap = runtime_.heap;
  const TextPosition from = locate(start);
  if (end - start == 1 && !from.is_inside_pair) {
    const std::string_view character = string_.character_at(from.offset);
    if (units_starting_at(character.front(), unit_) == 1) return runtime_.string(character);
  }
  const TextPosition to = locate(end);
  const auto half = [&](char32_t unit) { return runtime_.string(utf8::encode(unit)); };
  String* result = string_.slice(heap, from.offset + (from.is_inside_pair ? pair_bytes : 0), to.offset);
  if (from.is_inside_pair) result = String::concatenate(heap, *half(at(start)), *result);
  return to.is_inside_pair ? String::concatenate(heap, *result, *half(at(end - 1))) : result;
}

void Units::append_slice(std::string& text, std::size_t start, std::size_t end) const {
  if (start >= end) return;
  const TextPosition from = locate(start);
  const TextPosition to = locate(end);
  if (from.is_inside_pair) utf8::append(text, at(start));
  const std::size_t first_whole = from.offset + (from.is_inside_pair ? pair_bytes : 0);
  const std::size_t old_size = text.size();
  text.resize(old_size + to.offset - first_whole);
  string_.copy_to(&text[old_size], first_whole, to.offset);
  if (to.is_inside_pair) utf8::append(text, at(end - 1));
}

bool Units::may_divide_pair(std::string_view pattern) const {
  const bool has_pairs = size() != string_.length();
  return has_pairs && (pattern.empty() || starts_with_low_half(pattern) || ends_with_high_half(pattern));
}

bool Units::has_at(std::size_t index, std::string_view pattern) const {
  if (pattern.empty()) return true;
  if (index == size() || at(index) != first_unit(first_code_point(pattern))) return false;
  if (!may_divide_pair(pattern)) return occurs_at(string_, pattern, locate(index).offset);
  std::string text;
  append_slice(text, index, index + count_units(pattern));
  return text == pattern;
}

std::optional<std::size_t> Units::find_in_any_text(std::string_view pattern, std::size_t earliest) const {
  if (may_divide_pair(pattern)) {
    for (std::size_t index = earliest; index <= size(); ++index) {
      if (has_at(index, pattern)) return index;
    }
    return std::nullopt;
  }
  const TextPosition from = locate(earliest);
  const auto offset = find_first(string_, pattern, from.offset + (from.is_inside_pair ? pair_bytes : 0));
  return offset ? std::optional(string_.index_at(*offset, unit_)) : std::nullopt;
}

std::optional<std::size_t> Units::find_last(std::string_view pattern, std::size_t latest) const {
  if (may_divide_pair(pattern)) {
    for (std::size_t end = latest + 1; end > 0; --end) {
      if (has_at(end - 1, pattern)) return end - 1;
    }
    return std::nullopt;
  }
  const auto offset = lw::find_last(string_, pattern, locate(latest).offset);
  return offset ? std::optional(string_.index_at(*offset, unit_)) : std::nullopt;
}

}  // namespace lw::js
