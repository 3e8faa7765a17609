// The parts from which dialects build their answers to the tools.
#pragma once

#include "runtime/inspect/insight.hpp"
#include "runtime/inspect/notation.hpp"
#include "runtime/lookup/scope.hpp"
#include "runtime/task/task.hpp"

namespace lw {

/// All its source. Empty for a function that has none.
Span source_of(const Function& function);
/// As in "a word defined at main.plorth:1:1".
std::string describe_word(const Function& function);
/// Empty for an unknown word.
std::string describe_meaning(const Dialect& dialect, const Meaning& meaning);

/// For a token that is never looked up. `what` is as in "a number".
LookupStory syntax_story(std::string_view language, std::string what);
/// Adds the next place that a search would try. `found` is empty if the word is not there.
void add_stop(LookupStory& story, std::string place, std::string found = {});
void add_prototype_stops(LookupStory& story, Task& task, std::string_view word);
void add_scope_stop(LookupStory& story, std::string place, Scope& scope, std::string_view word);

/// The top value's chain.
StateSection prototype_section(Task& task);
StateSection scope_section(std::string title, Scope& scope);

}  // namespace lw
