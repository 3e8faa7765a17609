// A set of names, written in a table as one string.
#pragma once

#include <algorithm>
#include <string_view>

namespace lw {

/// The list's words stand between single spaces, as in "a area link".
constexpr bool has_word(std::string_view list, std::string_view word) {
  while (!list.empty()) {
    const std::string_view first = list.substr(0, list.find(' '));
    if (first == word) return true;
    list.remove_prefix(std::min(first.size() + 1, list.size()));
  }
  return false;
}

}  // namespace lw
