// Cutting text into pieces.
#pragma once

#include <string_view>
#include <vector>

namespace lw {

constexpr std::string_view ascii_space = " \t\n\v\f\r";

/// The pieces between separators, empty ones included.
inline std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.push_back(text);
  return pieces;
}

constexpr std::string_view trim_right(std::string_view text, std::string_view unwanted = ascii_space) {
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

constexpr std::string_view trim(std::string_view text, std::string_view unwanted = ascii_space) {
  text = trim_right(text, unwanted);
  return text.empty() ? text : text.substr(text.find_first_not_of(unwanted));
}

}  // namespace lw
