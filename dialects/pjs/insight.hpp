// What PJS tells the tools. See the functions of Dialect for the workbench.
#pragma once

#include "runtime/dialect.hpp"

namespace lw::pjs {

std::vector<SourceToken> read_tokens(const Source& source);
LookupStory lookup_story(Task& task, std::string_view word);
std::vector<StateSection> state_sections(Task& task);
std::string show_value(Runtime& runtime, Value value);

}  // namespace lw::pjs
