#include "stdlib/js/text.hpp"

#include "core/text/utf8.hpp"
#include "stdlib/js/js_dialect.hpp"

namespace lw::js {
namespace {

constexpr char32_t first_paired = 0x10000;
constexpr std::size_t pair_bytes = 4;
constexpr std::size_t half_bytes = 3;
constexpr char first_byte_of_half = '\xED';

constexpr char32_t high_half(char32_t code_point) { return 0xD800 + ((code_point - first_paired) >> 10U); }
constexpr char32_t low_half(char32_t code_point) { return 0xDC00 + (code_point & 0x3FFU); }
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

}  // namespace

String* make_string(Runtime& runtime, std::string_view text) {
  if (text.find(first_byte_of_half) == std::string_view::npos) return runtime.string(text);
  std::string joined;
  for (std::size_t offset = 0; offset < text.size();) {
    char32_t code_point = utf8::decode(text, offset);
    if (code_point >= 0xD800 && code_point < 0xDC00 && starts_with_low_half(text.substr(offset))) {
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
  const Pairs pairs = find_pairs(text);
  return utf8::count_code_points(text) + (pairs ? pairs->size() : 0);
}

std::strong_ordering compare_texts(std::string_view a, std::string_view b, StringUnit unit) {
  const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  if (in_a == a.end() || in_b == b.end()) return a.size() <=> b.size();
  const std::size_t start = start_of_code_point(a, static_cast<std::size_t>(in_a - a.begin()));
  const char32_t left = first_code_point(a.substr(start));
  const char32_t right = first_code_point(b.substr(start));
  if (unit == StringUnit::Utf16 && first_unit(left) != first_unit(right)) return first_unit(left) <=> first_unit(right);
  return left <=> right;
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
  const std::string_view bytes = string_.view().substr(from.offset, to.offset - from.offset);
  if (!from.is_inside_pair && !to.is_inside_pair) return runtime_.string(bytes);
  std::string text(bytes);
  if (from.is_inside_pair) text.replace(0, pair_bytes, utf8::encode(low_half(decode_at(from.offset))));
  if (to.is_inside_pair) utf8::append(text, high_half(decode_at(to.offset)));
  return runtime_.string(text);
}

std::size_t Units::index_of(std::size_t offset) const {
  return string_.is_ascii() ? offset : count_units(string_.view().substr(0, offset));
}

}  // namespace lw::js
