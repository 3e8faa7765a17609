// What a source may leave open: a bracket, or a definition.
#pragma once

#include "dialects/okami/front_end.hpp"
#include "runtime/dialect/repl_support.hpp"

namespace lw::okami {

/// For the end of a source. An open bracket gets a warning, or an error while the engine only checks.
void report_open_bracket(const Engine& engine);

/// At the REPL, an entry may leave either open for the next.
std::unique_ptr<ReplSupport> make_repl_support(Okami& okami);

}  // namespace lw::okami
