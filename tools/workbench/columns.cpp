#include "tools/workbench/columns.hpp"

#include <algorithm>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "core/text/width.hpp"

namespace lw::workbench {
namespace {

using Lines = std::vector<std::string>;

Lines wrapped(std::string_view text, std::size_t width) {
  std::string clean = utf8::repair(trim_right(text));
  std::replace(clean.begin(), clean.end(), '\t', ' ');
  Lines lines;
  for (std::string_view line : split(clean, '\n')) {
    line = trim_right(line);
    do {
      lines.emplace_back(fit_to_width(line, std::max<std::size_t>(width, 2)));
      line.remove_prefix(lines.back().size());
    } while (!line.empty());
  }
  return lines;
}

std::string rule(std::string_view title, const std::vector<std::size_t>& widths) {
  std::string line;
  for (const std::size_t width : widths) {
    const std::string start = line.empty() ? "── " + std::string(title) + " " : "";
    line += line.empty() ? start : "─┼─";
    for (std::size_t used = display_width(start); used < width; ++used) line += "─";
  }
  return line + "\n";
}

std::string rows(const std::vector<Lines>& columns, const std::vector<std::size_t>& widths) {
  std::size_t height = 0;
  for (const Lines& column : columns) height = std::max(height, column.size());
  std::string text;
  for (std::size_t row = 0; row < height; ++row) {
    std::string line;
    for (std::size_t i = 0; i < columns.size(); ++i)
      line += (i == 0 ? "" : " │ ") + padded(row < columns[i].size() ? columns[i][row] : "", widths[i]);
    (text += trim_right(line)) += '\n';
  }
  return text;
}

}  // namespace

std::string padded(std::string_view text, std::size_t width) {
  return std::string(text) + std::string(width - std::min(width, display_width(utf8::repair(text))), ' ');
}

std::string one_line(std::string_view text, std::size_t width) {
  // Only so many bytes can matter, and the text may be a whole program.
  std::string line = utf8::repair(text.substr(0, std::min(text.find_first_of("\r\n"), 4 * width)));
  if (line.size() >= text.size() && display_width(line) <= width) return line;
  return std::string(fit_to_width(line, width - 3)) + "...";
}

std::string side_by_side(const std::vector<Band>& bands, std::size_t max_width) {
  std::vector<std::size_t> widths(bands.front().texts.size());
  std::vector<std::vector<Lines>> cells;
  for (const Band& band : bands) {
    std::vector<Lines>& columns = cells.emplace_back();
    for (std::size_t i = 0; i < widths.size(); ++i) {
      for (const std::string& line : columns.emplace_back(wrapped(band.texts[i], max_width)))
        widths[i] = std::max(widths[i], display_width(line));
    }
  }
  std::string text;
  for (std::size_t i = 0; i < bands.size(); ++i)
    text += (bands[i].title.empty() ? "" : rule(bands[i].title, widths)) + rows(cells[i], widths);
  return text;
}

}  // namespace lw::workbench
