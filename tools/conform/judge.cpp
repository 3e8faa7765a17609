#include "tools/conform/judge.hpp"

#include <fmt/core.h>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "tools/conform/body.hpp"

namespace lw::conform {
namespace {

using Lines = std::vector<std::string_view>;

constexpr std::size_t most_lines_shown = 8;
constexpr std::size_t widest_line_shown = 200;

/// Spaces at the ends of lines, and empty lines at the end, do not count.
Lines significant_lines(std::string_view text) {
  text = trim_right(text, " \n");
  Lines lines = text.empty() ? Lines{} : split(text, '\n');
  for (std::string_view& line : lines) line = trim_right(line, " ");
  return lines;
}

/// Control characters are spelt out, so that they cannot upset the terminal or hide a difference.
std::string printable(std::string_view line) {
  std::string text;
  for (const char byte : utf8::repair(line.substr(0, widest_line_shown))) {
    const auto code = static_cast<unsigned char>(byte);
    text += code < ' ' ? fmt::format("\\x{:02x}", code) : std::string(1, byte);
  }
  return line.size() > widest_line_shown ? text + "..." : text;
}

void show_lines(std::vector<std::string>& found, std::string_view mark, std::span<const std::string_view> lines) {
  for (const std::string_view line : lines.first(std::min(lines.size(), most_lines_shown))) {
    found.push_back(fmt::format("{} {}", mark, printable(line)));
  }
  if (lines.size() > most_lines_shown)
    found.push_back(fmt::format("{} ... {} more", mark, lines.size() - most_lines_shown));
}

void compare_lines(std::vector<std::string>& found, std::string_view what, const Lines& expected, const Lines& actual) {
  if (expected == actual) return;
  const auto [expected_from, actual_from] =
      std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end());
  const auto [expected_to, actual_to] = std::mismatch(expected.rbegin(), std::reverse_iterator(expected_from),
                                                      actual.rbegin(), std::reverse_iterator(actual_from));
  found.push_back(
      fmt::format("{} differs from line {} (- expected, + actual):", what, expected_from - expected.begin() + 1));
  show_lines(found, "-", {expected_from, expected_to.base()});
  show_lines(found, "+", {actual_from, actual_to.base()});
}

void compare_bodies(std::vector<std::string>& found, const std::string& expected_markup, const std::string& html) {
  const std::vector<std::string> expected = read_body("<body>" + expected_markup).outline;
  const std::vector<std::string> actual = read_body(html).outline;
  compare_lines(found, "the body", Lines(expected.begin(), expected.end()), Lines(actual.begin(), actual.end()));
}

}  // namespace

std::vector<std::string> differences(const Expected& expected, const Outcome& actual) {
  if (actual.ending == Outcome::Ending::OutOfTime) return {"it ran out of time"};
  if (actual.ending == Outcome::Ending::TooMuchOutput) return {"it printed without end"};

  std::vector<std::string> found;
  compare_lines(found, "the output", significant_lines(expected.output), significant_lines(actual.output));
  if (expected.body) compare_bodies(found, *expected.body, actual.html.value_or(""));
  const std::size_t about_output = found.size();
  if (actual.ending == Outcome::Ending::Killed) {
    found.push_back(fmt::format("it was killed by signal {}", actual.status));
  } else if (actual.status != expected.status) {
    found.push_back(fmt::format("the exit status is {}, not {}", actual.status, expected.status));
  }
  const std::string errors = ascii_lower(actual.errors);
  for (const std::string& part : expected.error_parts) {
    if (errors.find(ascii_lower(part)) == std::string::npos)
      found.push_back(fmt::format("standard error lacks: {}", printable(part)));
  }
  if (found.size() > about_output) show_lines(found, "|", significant_lines(actual.errors));
  return found;
}

}  // namespace lw::conform
