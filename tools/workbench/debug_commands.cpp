#include "tools/workbench/debug_commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/text/spelling.hpp"
#include "core/text/split.hpp"

namespace lw::workbench {
namespace {

struct Form {
  Verb verb;
  std::string_view name;
  std::string_view short_name;
  std::string_view argument;
  std::string_view doc;
};

constexpr std::string_view a_number = "[N]";

constexpr std::array<Form, 14> forms{{
    {Verb::Step, "step", "s", a_number, "Run one word, or N, going into calls."},
    {Verb::Next, "next", "n", a_number, "Run one word, or N, with all that it calls."},
    {Verb::Out, "out", "o", "", "Run until the current call has ended."},
    {Verb::Continue, "continue", "c", "", "Run to a breakpoint, an error or the end."},
    {Verb::Back, "back", "u", a_number, "Undo one step, or N."},
    {Verb::Break, "break", "b", "[PLACE]", "Stop at a WORD, FUNCTION, LINE or FILE:LINE. Alone, list the breakpoints."},
    {Verb::Delete, "delete", "d", a_number, "Delete breakpoint N, or all of them."},
    {Verb::Stack, "stack", "p", "", "Show the whole stack, top first."},
    {Verb::Print, "print", "p", "NAME", "Show the value of a variable."},
    {Verb::Where, "where", "w", "", "Show the current word and the calls that led to it."},
    {Verb::State, "state", "t", "", "Show what the dialect keeps beside the stack."},
    {Verb::Why, "why", "y", "[WORD]", "Show how the current word, or WORD, is found."},
    {Verb::Help, "help", "h", "", "Show this list."},
    {Verb::Quit, "quit", "q", "", "Leave the debugger."},
}};

DebugCommand unknown_command(std::string_view name) {
  const std::string hint = spelling_hint(name, debug_command_names());
  return {Verb::Mistake,
          fmt::format("There is no command `{}`: {}\n", name, hint.empty() ? "`help` lists them." : hint)};
}

}  // namespace

std::optional<std::uint64_t> parse_count(std::string_view text) {
  std::uint64_t count = 0;
  const char* end = text.data() + text.size();
  const bool is_all_digits = std::from_chars(text.data(), end, count).ptr == end;
  return is_all_digits && count > 0 ? std::optional(count) : std::nullopt;
}

DebugCommand parse_debug_command(std::string_view line) {
  line = trim(line);
  const std::string_view name = line.substr(0, line.find_first_of(" \t"));
  const std::string_view argument = trim(line.substr(name.size()));
  const auto* form = std::find_if(forms.begin(), forms.end(),
                                  [&](const Form& each) { return name == each.name || name == each.short_name; });
  if (form == forms.end()) return unknown_command(name);
  if (name == "p" && !argument.empty()) return {Verb::Print, std::string(argument)};
  if (argument.empty() && form->verb == Verb::Print) return {Verb::Mistake, "`print` takes a name, as in `print x`.\n"};
  if (argument.empty()) return {form->verb};
  if (form->argument.empty()) return {Verb::Mistake, fmt::format("`{}` takes nothing after it.\n", form->name)};
  const std::optional<std::uint64_t> number = parse_count(argument);
  if (form->argument == a_number && !number)
    return {Verb::Mistake, fmt::format("`{0}` takes a whole number from 1 up, as in `{0} 2`.\n", form->name)};
  return {form->verb, std::string(argument), number};
}

std::vector<std::string> debug_command_names() {
  std::vector<std::string> names;
  names.reserve(forms.size());
  for (const Form& form : forms) names.emplace_back(form.name);
  return names;
}

std::string debug_help() {
  std::string text;
  for (const Form& form : forms)
    text += fmt::format("{}  {:<14} {}\n", form.short_name, fmt::format("{} {}", form.name, form.argument), form.doc);
  return text + "An empty line repeats the last command.\n";
}

}  // namespace lw::workbench
