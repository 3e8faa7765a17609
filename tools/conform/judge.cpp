#include "tools/conform/judge.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "tools/conform/body.hpp"

namespace lw::conform {
namespace {

using Lines = std::vector<std::string_view>;

constexpr std::size_t most_lines_shown = 8;
constexpr std::size_t widest_line_shown = 200;
constexpr std::size_t bytes_shown_before_difference = 60;

/// Spaces at the ends of lines, and empty lines at the end, do not count.
Lines significant_lines(std::string_view text) {
  text = trim_right(text, " \n");
  Lines lines = text.empty() ? Lines{} : split(text, '\n');
  for (std::string_view& line : lines) line = trim_right(line, " ");
  return lines;
}

std::size_t start_of_character(std::string_view line, std::size_t offset) {
  for (int steps = 0; steps < 3 && offset > 0 && offset < line.size() && utf8::is_continuation(line[offset]); ++steps)
    --offset;
  return std::min(offset, line.size());
}

/// A long line is cut round `focus`. Control characters and stray bytes are spelt out, so that they cannot upset the
/// terminal or hide a difference.
std::string printable(std::string_view line, std::size_t focus = 0) {
  const bool is_far = focus + bytes_shown_before_difference > widest_line_shown;
  const std::size_t begin = is_far ? start_of_character(line, focus - bytes_shown_before_difference) : 0;
  const std::size_t end = start_of_character(line, begin + widest_line_shown);
  std::string text = begin > 0 ? "..." : "";
  for (std::string_view rest = line.substr(begin, end - begin); !rest.empty();) {
    const auto first = static_cast<unsigned char>(rest.front());
    const std::string_view character = rest.substr(0, utf8::sequence_length(rest.front()));
    const bool is_plain = first >= ' ' && first != 0x7F && utf8::is_valid(character);
    text += is_plain ? std::string(character) : fmt::format("\\x{:02x}", first);
    rest.remove_prefix(is_plain ? character.size() : 1);
  }
  return end < line.size() ? text + "..." : text;
}

/// `focus` is an offset in the first line.
void show_lines(std::vector<std::string>& found, std::string_view mark, std::span<const std::string_view> lines,
                std::size_t focus = 0) {
  for (const std::string_view line : lines.first(std::min(lines.size(), most_lines_shown)))
    found.push_back(fmt::format("{} {}", mark, printable(line, std::exchange(focus, 0))));
  if (lines.size() > most_lines_shown)
    found.push_back(fmt::format("{} ... {} more", mark, lines.size() - most_lines_shown));
}

std::size_t first_difference(std::string_view left, std::string_view right) {
  const auto differing = std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first;
  return start_of_character(left, static_cast<std::size_t>(differing - left.begin()));
}

void compare_lines(std::vector<std::string>& found, std::string_view what, const Lines& expected, const Lines& actual) {
  if (expected == actual) return;
  const auto [expected_from, actual_from] =
      std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end());
  const auto [expected_to, actual_to] = std::mismatch(expected.rbegin(), std::reverse_iterator(expected_from),
                                                      actual.rbegin(), std::reverse_iterator(actual_from));
  const std::span<const std::string_view> missing(expected_from, expected_to.base());
  const std::span<const std::string_view> extra(actual_from, actual_to.base());
  const std::size_t offset = missing.empty() || extra.empty() ? 0 : first_difference(missing.front(), extra.front());
  const std::string column =
      offset == 0 ? "" : fmt::format(", column {}", utf8::count_code_points(missing.front().substr(0, offset)) + 1);
  found.push_back(fmt::format("{} differs from line {}{} (- expected, + actual):", what,
                              expected_from - expected.begin() + 1, column));
  show_lines(found, "-", missing, offset);
  show_lines(found, "+", extra, offset);
}

/// How far a run has come tells where it is stuck, so a long output is shown from both ends.
std::vector<std::string> describe_runaway(std::string_view reason, const Outcome& outcome) {
  std::vector<std::string> found{std::string(reason)};
  const auto show = [&](std::string_view title, std::string_view mark, const Lines& lines) {
    if (lines.empty()) return;
    found.emplace_back(title);
    const std::size_t skipped = lines.size() - std::min(lines.size(), 2 * most_lines_shown);
    const std::size_t head = std::min(lines.size(), most_lines_shown);
    show_lines(found, mark, std::span(lines).first(head));
    if (skipped > 0) found.push_back(fmt::format("{} ... {} more", mark, skipped));
    show_lines(found, mark, std::span(lines).subspan(head + skipped));
  };
  show("it had printed:", "+", significant_lines(outcome.output));
  show("on standard error:", "|", significant_lines(outcome.errors));
  return found;
}

void compare_bodies(std::vector<std::string>& found, const std::string& expected_markup, const std::string& html) {
  const std::vector<std::string> expected = read_body("<body>" + expected_markup).outline;
  const std::vector<std::string> actual = read_body(html).outline;
  compare_lines(found, "the body", Lines(expected.begin(), expected.end()), Lines(actual.begin(), actual.end()));
}

}  // namespace

std::vector<std::string> differences(const Expected& expected, const Outcome& actual) {
  if (actual.ending == Outcome::Ending::OutOfTime) return describe_runaway("it ran out of time", actual);
  if (actual.ending == Outcome::Ending::TooMuchOutput) return describe_runaway("it printed without end", actual);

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
