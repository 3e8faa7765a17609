// How wide text is on a terminal, in cells: two for most East Asian letters and emoji, none for a combining mark.
#pragma once

#include <string_view>

namespace lw {

std::size_t display_width(char32_t code_point);
/// The text must be well-formed, here and below.
std::size_t display_width(std::string_view text);

/// The longest start of the text that fits.
std::string_view fit_to_width(std::string_view text, std::size_t width);

}  // namespace lw
