// UTF-8, the encoding of all text inside lw.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace lw::utf8 {

constexpr bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// The length of the sequence that starts with this byte.
constexpr std::size_t sequence_length(char first) {
  const auto byte = static_cast<unsigned char>(first);
  if (byte < 0xC0) return 1;
  if (byte < 0xE0) return 2;
  return byte < 0xF0 ? 3 : 4;
}

inline bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
}

char32_t decode_beyond_ascii(std::string_view text, std::size_t& offset);
/// Reads the code point at `offset` of well-formed text, and moves `offset` past it.
inline char32_t decode(std::string_view text, std::size_t& offset) {
  const auto first = static_cast<unsigned char>(text[offset]);
  if (first >= 0x80) return decode_beyond_ascii(text, offset);
  ++offset;
  return first;
}

void append(std::string& text, char32_t code_point);
std::string encode(char32_t code_point);
std::size_t count_code_points(std::string_view text);

/// The offset that lies `count` code points after `offset`, or the end of the text.
std::size_t advance(std::string_view text, std::size_t offset, std::size_t count);

/// The length of the longest well-formed prefix.
std::size_t valid_prefix(std::string_view bytes);
inline bool is_valid(std::string_view bytes) { return valid_prefix(bytes) == bytes.size(); }

/// The bytes with U+FFFD in place of each one that is not UTF-8.
std::string repair(std::string_view bytes);

template <class Visit>
void for_each(std::string_view text, Visit visit) {
  for (std::size_t offset = 0; offset < text.size();) visit(decode(text, offset));
}

}  // namespace lw::utf8
