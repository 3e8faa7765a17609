#include "stdlib/js_values/text.hpp"

#include "core/text/utf8.hpp"
#include "stdlib/js_values/js_dialect.hpp"

namespace lw::js {
namespace {

constexpr char32_t first_paired = 0x10000;
constexpr std::size_t pair_bytes = 4;
constexpr std::size_t half_bytes = 3;
constexpr char first_byte_of_half = '\xED';

constexpr char32_t high_half(char32_t code_point) { return 0xD800 + ((code_point - first_paired) >> 10U); }
constexpr char32_t low_half(char32_t code_point) { return 0xDC00 + (code_point & 0x3FFU); }
constexpr bool is_high_half(char32_t code_point) { return code_point >= 0xD800 && code_point < 0xDC00; }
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

Pairs pairs_of(Task& task, const String& string) {
  constexpr std::size_t longest_scanned_each_time = 64;
  auto* dialect =
      string.view().size() > longest_scanned_each_time ? dynamic_cast<JsDialect*>(&task.scope().dialect) : nullptr;
  return dialect != nullptr ? dialect->pair_index.of(task.heap(), string) : find_pairs(string.view());
}

bool is_space(char32_t code_point) {
  constexpr std::u32string_view spaces = U" \t\n\v\f\r\u00A0\u1680\u2028\u2029\u202F\u205F\u3000\uFEFF";
  return spaces.find(code_point) != std::u32string_view::npos || (code_point >= 0x2000 && code_point <= 0x200A);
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
      code_point = first_paired + ((code_point - 0xD800) << 10U) + (utf8::decode(text, offset) - 0xDC00);
    }
    utf8::append(joined, code_point);
  }
  return runtime.string(joined);
}

String* concatenate(Runtime& runtime, String& left, String& right) {
  String* both = String::concatenate(runtime.heap, left, right);
  const bool may_pair = !right.is_ascii() && left.view().size() >= half_bytes && starts_with_low_half(right.view());
  return may_pair ? make_string(runtime, both->view()) : both;
}

std::string without_surrogates(std::string_view text) {
  if (text.find(first_byte_of_half) == std::string_view::npos) return std::string(text);
  std::string result;
  utf8::for_each(text, [&](char32_t each) { utf8::append(result, is_surrogate(each) ? U'\uFFFD' : each); });
  return result;
}

std::size_t count_units(std::string_view text) {
  const auto starts_pair = [](char byte) { return utf8::sequence_length(byte) == pair_bytes; };
  return utf8::count_code_points(text) + static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_pair));
}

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

Units::Units(Task& task, String& string, StringUnit unit)
    : runtime_(task.runtime),
      string_(string),
      pairs_(unit == StringUnit::Utf16 && !string.is_ascii() ? pairs_of(task, string) : nullptr),
      size_(string.length() + (pairs_ ? pairs_->size() : 0)) {}

Units::Position Units::locate(std::size_t index) const {
  const std::string_view text = string_.view();
  if (index >= size_) return {text.size()};
  const auto offset_of_code_point = [&](std::size_t position) {
    return static_cast<std::size_t>(string_.character(runtime_.heap, position).data() - text.data());
  };
  if (!pairs_) return {offset_of_code_point(index)};
  const auto earlier =
      static_cast<std::size_t>(std::lower_bound(pairs_->begin(), pairs_->end(), index) - pairs_->begin());
  return {offset_of_code_point(index - earlier), earlier > 0 && (*pairs_)[earlier - 1] + 1 == index};
}

char32_t Units::decode_at(std::size_t offset) const { return utf8::decode(string_.view(), offset); }

char32_t Units::at(std::size_t index) const { return first_unit(code_point_at(index)); }

char32_t Units::code_point_at(std::size_t index) const {
  const Position position = locate(index);
  const char32_t code_point = decode_at(position.offset);
  return position.is_inside_pair ? low_half(code_point) : code_point;
}

String* Units::slice(std::size_t start, std::size_t end) const {
  if (start >= end) return runtime_.string("");
  const Position from = locate(start);
  const Position to = locate(end);
  if (!from.is_inside_pair && !to.is_inside_pair)
    return runtime_.string(string_.view().substr(from.offset, to.offset - from.offset));
  std::string text;
  append_slice(text, start, end);
  return runtime_.string(text);
}

void Units::append_slice(std::string& text, std::size_t start, std::size_t end) const {
  if (start >= end) return;
  const Position from = locate(start);
  const Position to = locate(end);
  if (from.is_inside_pair) utf8::append(text, low_half(decode_at(from.offset)));
  const std::size_t first_whole = from.offset + (from.is_inside_pair ? pair_bytes : 0);
  text += string_.view().substr(first_whole, to.offset - first_whole);
  if (to.is_inside_pair) utf8::append(text, high_half(decode_at(to.offset)));
}

bool Units::may_divide_pair(std::string_view pattern) const {
  return pairs_ && (pattern.empty() || starts_with_low_half(pattern) || ends_with_high_half(pattern));
}

bool Units::has_at(std::size_t index, std::string_view pattern) const {
  if (pattern.empty()) return true;
  if (index == size_ || at(index) != first_unit(first_code_point(pattern))) return false;
  if (!may_divide_pair(pattern)) return string_.view().substr(locate(index).offset).starts_with(pattern);
  std::string text;
  append_slice(text, index, index + count_units(pattern));
  return text == pattern;
}

std::optional<std::size_t> Units::find(std::string_view pattern, std::size_t earliest) const {
  if (may_divide_pair(pattern)) {
    for (std::size_t index = earliest; index <= size_; ++index) {
      if (has_at(index, pattern)) return index;
    }
    return std::nullopt;
  }
  const std::size_t start = earliest + (locate(earliest).is_inside_pair ? 1 : 0);
  const std::string_view rest = string_.view().substr(locate(start).offset);
  const std::size_t skipped = rest.find(pattern);
  if (skipped == std::string_view::npos) return std::nullopt;
  return start + (string_.is_ascii() ? skipped : count_units(rest.substr(0, skipped)));
}

std::optional<std::size_t> Units::find_last(std::string_view pattern, std::size_t latest) const {
  if (may_divide_pair(pattern)) {
    for (std::size_t end = latest + 1; end > 0; --end) {
      if (has_at(end - 1, pattern)) return end - 1;
    }
    return std::nullopt;
  }
  const Position last = locate(latest);
  const std::size_t offset = string_.view().rfind(pattern, last.offset);
  if (offset == std::string_view::npos) return std::nullopt;
  if (string_.is_ascii()) return offset;
  return latest - (last.is_inside_pair ? 1 : 0) - count_units(string_.view().substr(offset, last.offset - offset));
}

}  // namespace lw::js
