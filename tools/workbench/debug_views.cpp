#include "tools/workbench/debug_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "core/text/spelling.hpp"
#include "core/text/utf8.hpp"
#include "core/text/width.hpp"
#include "dialects/forms/tree.hpp"
#include "runtime/code/variables.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/task/task.hpp"
#include "tools/workbench/variable_access.hpp"

namespace lw::workbench {
namespace {

constexpr std::size_t values_on_a_line = 8;
constexpr std::size_t values_in_a_list = 1000;
constexpr std::size_t characters_in_a_value = 10'000;

std::string verdict(const LookupStop& stop) {
  const std::string found = stop.found.empty() ? "" : ": " + stop.found;
  switch (stop.result) {
    case LookupStop::Result::Wins: return "wins" + found;
    case LookupStop::Result::Hidden: return "hidden" + found;
    case LookupStop::Result::Absent: break;
  }
  return "not here" + found;
}

std::string view_stops(std::string_view word, const LookupStory& story) {
  std::size_t width = 0;
  for (const LookupStop& stop : story.stops) width = std::max(width, display_width(utf8::repair(stop.place)));
  std::string text;
  bool has_winner = false;
  for (const LookupStop& stop : story.stops) {
    const bool wins = stop.result == LookupStop::Result::Wins;
    has_winner = has_winner || wins;
    text += fmt::format("{} {:<{}}  {}\n", wins ? "=>" : "  ", stop.place, width, verdict(stop));
  }
  return has_winner ? text : text + fmt::format("No place has a word `{}`.\n", word);
}

/// The innermost with this name, or else the file's own.
std::optional<Value> value_of_variable(Task& task, std::span<const LiveVariable> locals, std::string_view name) {
  const auto local = std::find_if(locals.rbegin(), locals.rend(),
                                  [&](const LiveVariable& each) { return each.described->name == name; });
  if (local != locals.rend()) return local->value;
  const Binding& global = program_scope(task).binding(task.runtime.symbol(name));
  const bool is_variable = global.is_defined_here && global.meaning.kind == Meaning::Kind::Constant;
  return is_variable ? std::optional(global.meaning.value) : std::nullopt;
}

bool is_in_function(const Task& task) {
  bool found = false;
  task.for_each_activation([&](Activation at) {
    const Code& code = at.procedure->code;
    found = code.debug_info && code.debug_info->gives_result;
    return code.built_into != nullptr;
  });
  return found;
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

std::string view_variables(Task& task, const Dialect& dialect) {
  const std::vector<LiveVariable> locals = live_variables(task);
  std::vector<std::string_view> candidates;
  candidates.reserve(locals.size());
  for (const LiveVariable& local : locals) candidates.push_back(local.described->name);
  for (const VariableAccess& access : accesses_in_statement(task)) {
    if (access.local == nullptr) candidates.push_back(access.name);
  }
  if (!is_in_function(task)) {
    for (const Binding* global : program_scope(task).defined()) candidates.push_back(global->name->view());
  }

  std::unordered_set<std::string_view> seen;
  std::string text;
  std::size_t count = 0;
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    const std::string_view name = candidates[index];
    const std::optional<Value> value = value_of_variable(task, locals, name);
    // Global functions and classes would crowd out the rest.
    if (!value || (index >= locals.size() && value->is<Function*>()) || forms::Forest::is_fresh(name)) continue;
    if (seen.insert(name).second && ++count <= values_on_a_line)
      text += fmt::format("{}{} = {}", count > 1 ? ", " : "", name, dialect.insight().show(*value));
  }
  if (count > values_on_a_line) text += fmt::format(" ({} more)", count - values_on_a_line);
  return fmt::format("variables: {}\n", count == 0 ? "(none)" : text);
}

std::string view_variable(Task& task, Dialect& dialect, std::string_view name) {
  if (const std::optional<Value> value = value_of_variable(task, live_variables(task), name)) {
    const std::string text = dialect.insight().show_in_full(*value);
    const std::size_t end = utf8::advance(text, 0, characters_in_a_value);
    return fmt::format("{} = {}{}\n", name, text.substr(0, end), end < text.size() ? "..." : "");
  }
  for (const LookupStop& stop : dialect.insight().explain_lookup(task, name).stops) {
    if (stop.result == LookupStop::Result::Wins) return fmt::format("{} is in {}: {}\n", name, stop.place, stop.found);
  }
  const std::string hint = spelling_hint(name, dialect.semantics().visible_words(task, program_scope(task)));
  return fmt::format("There is no variable `{}` here{}\n", name, hint.empty() ? "." : ": " + hint);
}

std::string view_lookups_in_statement(Task& task, Dialect& dialect) {
  std::string text;
  for (const VariableAccess& access : accesses_in_statement(task)) {
    const LookupStory story = dialect.insight().explain_lookup(task, access.name);
    if (text.empty()) text = story.rule + "\n";
    text += fmt::format("{}:\n{}", access.name,
                        access.defines_local ? "   a new local variable\n" : view_stops(access.name, story));
  }
  return text.empty() ? "This statement uses no variable.\n" : text;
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
  return story.rule + "\n" + view_stops(word, story);
}

}  // namespace lw::workbench
