// Laying text out in columns. Widths count a terminal's cells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lw::workbench {

std::string padded(std::string_view text, std::size_t width);
/// The start of the first line, with dots if there is more.
std::string one_line(std::string_view text, std::size_t width);

/// A titled row of a table, with a text of any number of lines for each column.
struct Band {
  std::string title;
  std::vector<std::string> texts;
};

/// Every band must have as many texts. A line that is too long for its column wraps.
std::string side_by_side(const std::vector<Band>& bands, std::size_t max_width);

}  // namespace lw::workbench
