// What a source may leave open: a bracket, or a definition.
#pragma once

#include "dialects/okami/engine.hpp"

namespace lw::okami {

/// Whether `:` has begun the newest word, and nothing has ended it.
bool is_in_colon_definition(const Engine& engine);

/// Returns to the interpret state, and forgets a definition that has not ended.
void abandon_definition(Engine& engine, Task& task);

/// For the end of a source. An open bracket gets a warning, or an error while the engine only checks.
void report_open_bracket(const Engine& engine);

}  // namespace lw::okami
