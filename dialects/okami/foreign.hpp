// Words that cross between the engine and other dialects.
#pragma once

#include "dialects/okami/engine.hpp"
#include "runtime/dialect/semantics.hpp"

namespace lw::okami {

/// The word `use:`.
void use_file(Task& task, Engine& engine);
/// Gives each word of the module a dictionary entry.
void adopt_words(Engine& engine, const Module& module);
/// The words of one of the engine's own modules, as functions.
std::vector<Export> export_words(Engine& engine, Scope& module);
/// ( xt -- ) for callers outside the engine. It lays cells down.
Code* make_token_runner(Engine& engine);

}  // namespace lw::okami
