// The first pass over a tree: it expands macros, checks each form, and finds what each name means.
#pragma once

#include <functional>

#include "dialects/forms/resolved.hpp"

namespace lw::forms {

/// Whether the program has a variable with this name, at the place that is being expanded.
using IsVariable = std::function<bool(std::string_view name)>;
/// The tree that a macro makes of this one, or null if none takes it.
using Expand = std::function<const Tree*(const Tree& tree, const IsVariable& is_variable)>;

enum class Purpose {
  Program,
  Entry,    // Of the REPL, which prints its value.
  Prelude,  // Its global names do not hide those in the patterns of macros.
};

/// Throws the first mistake. Any further ones that it can go on past are that error's notes.
void resolve(Resolution& result, const Tree& tree, Purpose purpose, Forest& forest, Scope& scope, const Expand& expand);

}  // namespace lw::forms
