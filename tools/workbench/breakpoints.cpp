#include "tools/workbench/breakpoints.hpp"

#include <fmt/core.h>

#include "tools/workbench/debug_commands.hpp"

namespace lw::workbench {
namespace {

/// Leading folders may be left out of the name.
bool is_named(std::string_view path, const std::string& name) { return path == name || path.ends_with("/" + name); }

bool follows_on_same_line(Span earlier, Span word) {
  return earlier.source == word.source && earlier.begin < word.begin &&
         earlier.begin >= word.source->line_around(word.begin).begin;
}

std::size_t last_line(const Source& source) { return source.position(source.text().size() - 1).line; }

}  // namespace

std::string Breakpoints::Breakpoint::describe() const {
  return line ? fmt::format("line {} of {}", *line, name)
              : fmt::format("the {} {}", is_for_statements ? "function" : "word", name);
}

std::string Breakpoints::add(std::string_view where, const WordRun& current) {
  const Place& here = current.place;
  Breakpoint added{std::string(where), std::nullopt, current.is_statement};
  const std::size_t colon = where.rfind(':');
  if (const auto line = parse_count(where)) {
    added = {here.file(), line};
  } else if (colon != std::string_view::npos && colon > 0) {
    added.line = parse_count(where.substr(colon + 1));
    if (added.line) added.name.resize(colon);
  }
  if (added.line && is_named(here.file(), added.name)) {
    const std::size_t last = last_line(*here.span().source);
    if (*added.line > last) return fmt::format("{} ends at line {}.\n", here.file(), last);
  }
  by_number_.emplace(++last_number_, added);
  return fmt::format("Breakpoint {} is at {}.\n", last_number_, added.describe());
}

std::string Breakpoints::remove(std::optional<std::uint64_t> number) {
  if (!number) {
    by_number_.clear();
    return "Deleted all breakpoints.\n";
  }
  if (by_number_.erase(*number) == 0) return fmt::format("There is no breakpoint {}. `break` lists them.\n", *number);
  return fmt::format("Deleted breakpoint {}.\n", *number);
}

std::string Breakpoints::list() const {
  std::string text;
  for (const auto& [number, breakpoint] : by_number_) text += fmt::format("{}: {}\n", number, breakpoint.describe());
  return text.empty() ? "There are no breakpoints. Set one with `break WORD` or `break LINE`.\n" : text;
}

std::optional<std::uint64_t> Breakpoints::check(const WordRun& word) {
  if (word.number == 1) latest_at_depth_.clear();
  latest_at_depth_.resize(word.depth + 1);
  const Span earlier = std::exchange(latest_at_depth_.back(), word.place.span());
  const auto arrives_at = [&](const Breakpoint& breakpoint) {
    const bool is_there_already = word.starts_function.empty() && follows_on_same_line(earlier, word.place.span());
    return is_named(word.place.file(), breakpoint.name) && !is_there_already &&
           word.place.position().line == breakpoint.line;
  };
  for (const auto& [number, breakpoint] : by_number_) {
    const bool has_its_name = word.text() == breakpoint.name || word.starts_function == breakpoint.name;
    if (breakpoint.line ? arrives_at(breakpoint) : has_its_name) return number;
  }
  return std::nullopt;
}

}  // namespace lw::workbench
