#include "core/text/utf8.hpp"

#include <algorithm>
#include <array>

namespace lw::utf8 {
namespace {

/// The length of the well-formed sequence that `bytes` starts with, or 0.
std::size_t valid_sequence(std::string_view bytes) {
  const auto first = static_cast<unsigned char>(bytes.front());
  if (first < 0x80) return 1;
  const std::size_t length = sequence_length(bytes.front());
  if (length == 1 || first > 0xF4 || length > bytes.size()) return 0;
  if (!std::all_of(bytes.begin() + 1, bytes.begin() + length, is_continuation)) return 0;

  constexpr std::array<char32_t, 5> smallest_of_length{0, 0, 0x80, 0x800, 0x10000};
  std::size_t offset = 0;
  const char32_t code_point = decode(bytes, offset);
  const bool is_surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
  return code_point < smallest_of_length.at(length) || code_point > 0x10FFFF || is_surrogate ? 0 : length;
}

}  // namespace

char32_t decode_beyond_ascii(std::string_view text, std::size_t& offset) {
  const std::size_t length = std::min(sequence_length(text[offset]), text.size() - offset);
  char32_t code_point = static_cast<unsigned char>(text[offset++]);
  if (length == 1) return code_point;
  code_point &= 0x7FU >> length;
  for (std::size_t i = 1; i < length; ++i) {
    code_point = code_point << 6U | (static_cast<unsigned char>(text[offset++]) & 0x3FU);
  }
  return code_point;
}

void append(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  unsigned following = 1;
  if (code_point >= 0x800) ++following;
  if (code_point >= 0x10000) ++following;
  text += static_cast<char>(0xFF80U >> following | code_point >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80U | (code_point >> (6 * following) & 0x3FU));
}

std::string encode(char32_t code_point) {
  std::string text;
  append(text, code_point);
  return text;
}

std::size_t count_code_points(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

std::size_t advance(std::string_view text, std::size_t offset, std::size_t count) {
  for (; count > 0 && offset < text.size(); --count) offset += sequence_length(text[offset]);
  return std::min(offset, text.size());
}

std::size_t valid_prefix(std::string_view bytes) {
  std::size_t offset = 0;
  while (offset < bytes.size()) {
    const std::size_t length = valid_sequence(bytes.substr(offset));
    if (length == 0) break;
    offset += length;
  }
  return offset;
}

std::string repair(std::string_view bytes) {
  std::string text;
  while (true) {
    const std::size_t valid = valid_prefix(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    append(text, 0xFFFD);
    bytes.remove_prefix(valid + 1);
  }
}

}  // namespace lw::utf8
