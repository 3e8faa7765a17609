#include "tools/workbench/debug_views.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/utf8.hpp"
#include "core/text/width.hpp"
#include "runtime/task/task.hpp"

namespace lw::workbench {
namespace {

constexpr std::size_t values_on_a_line = 8;
constexpr std::size_t values_in_a_list = 1000;

std::string verdict(const LookupStop& stop) {
  const std::string found = stop.found.empty() ? "" : ": " + stop.found;
  switch (stop.result) {
    case LookupStop::Result::Wins: return "wins" + found;
    case LookupStop::Result::Hidden: return "hidden" + found;
    case LookupStop::Result::Absent: break;
  }
  return "not here" + found;
}

}  // namespace

std::string view_word(const WordRun& word, Colour colour) {
  return fmt::format("{}: step {}, {}{}\n{}", word.place.describe(), word.number, word.dialect->info.name,
                     word.is_compile_time ? ", compile time" : "", excerpt(word.place.span(), colour));
}

std::string view_top_of_stack(Task& task, const Dialect& dialect) {
  const std::vector<std::string> values = shown_stack(task, dialect, values_on_a_line);
  if (values.empty()) return "stack: (empty)\n";
  std::string text =
      task.depth() > values.size() ? fmt::format("stack: ({} more)", task.depth() - values.size()) : "stack:";
  for (const std::string& value : values) text += " " + value;
  return text + "\n";
}

std::string view_stack(Task& task, const Dialect& dialect) {
  const std::vector<std::string> values = shown_stack(task, dialect, values_in_a_list);
  if (values.empty()) return "The stack is empty.\n";
  std::string text;
  std::size_t height = task.depth();
  for (std::size_t index = values.size(); index-- > 0;) text += fmt::format("{:>3}: {}\n", height--, values[index]);
  return height == 0 ? text : text + fmt::format("  ... {} more\n", height);
}

std::string view_state(const std::vector<StateSection>& sections) {
  std::string text;
  for (const StateSection& section : sections) {
    text += section.title + (section.lines.empty() ? ": (none)\n" : ":\n");
    for (const std::string& line : section.lines) text += fmt::format("  {}\n", line);
  }
  return text.empty() ? "There is nothing beside the stack.\n" : text;
}

std::string view_lookup(std::string_view word, const LookupStory& story) {
  std::size_t width = 0;
  for (const LookupStop& stop : story.stops) width = std::max(width, display_width(utf8::repair(stop.place)));
  std::string text = story.rule + "\n";
  bool has_winner = false;
  for (const LookupStop& stop : story.stops) {
    const bool wins = stop.result == LookupStop::Result::Wins;
    has_winner = has_winner || wins;
    text += fmt::format("{} {:<{}}  {}\n", wins ? "=>" : "  ", stop.place, width, verdict(stop));
  }
  return has_winner ? text : text + fmt::format("No place has a word `{}`.\n", word);
}

}  // namespace lw::workbench
