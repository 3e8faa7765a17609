// A string in double quotes, as JSON and Plorth write one.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

#include "core/text/utf8.hpp"

namespace lw {

/// Each of `marks` gets a backslash. A character with no shorter escape is written as `\uXXXX` if it `needs_code`.
template <class NeedsCode>
void append_quoted(std::string& text, std::string_view string, std::u32string_view marks, NeedsCode needs_code) {
  constexpr std::u32string_view controls = U"\b\t\n\f\r";
  constexpr std::string_view letters = "btnfr";
  text += '"';
  utf8::for_each(string, [&](char32_t character) {
    if (const std::size_t index = controls.find(character); index != std::u32string_view::npos) {
      text += {'\\', letters[index]};
    } else if (needs_code(character)) {
      text += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(character));
    } else {
      if (marks.find(character) != std::u32string_view::npos) text += '\\';
      utf8::append(text, character);
    }
  });
  text += '"';
}

}  // namespace lw
