// What the debugger shows of a paused program, as lines of text.
#pragma once

#include "core/report.hpp"
#include "tools/workbench/word_watcher.hpp"

namespace lw::workbench {

/// Its place, its dialect and its source line.
std::string view_word(const WordRun& word, Colour colour);
/// On one line, with the top last.
std::string view_top_of_stack(Task& task, const Dialect& dialect);
/// A value on each line, with the top first.
std::string view_stack(Task& task, const Dialect& dialect);
/// On one line: the locals, the globals of the running statement, and at the top level the other globals.
std::string view_variables(Task& task, const Dialect& dialect);
/// In a language that has no variables, it tells what the word is.
std::string view_variable(Task& task, Dialect& dialect, std::string_view name);
/// How each variable of the running statement is found.
std::string view_lookups_in_statement(Task& task, Dialect& dialect);
std::string view_state(const std::vector<StateSection>& sections);
std::string view_lookup(std::string_view word, const LookupStory& story);

}  // namespace lw::workbench
