// Where HTML and CSS ignore case, they do so for ASCII letters alone.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace lw {

constexpr char ascii_lower(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}
constexpr char ascii_upper(char byte) {
  return byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
}
constexpr bool is_ascii_letter(char byte) { return ascii_lower(byte) != ascii_upper(byte); }

inline std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = ascii_lower(byte);
  return lower;
}

inline bool equal_ignoring_case(std::string_view left, std::string_view right) {
  return left.size() == right.size() && std::equal(left.begin(), left.end(), right.begin(), [](char one, char other) {
           return ascii_lower(one) == ascii_lower(other);
         });
}

}  // namespace lw
