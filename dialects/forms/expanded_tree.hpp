// What is left of a tree once its macros are expanded and its checks are decided. `lw tree` shows it.
#pragma once

#include "dialects/forms/resolved.hpp"

namespace lw::forms {

/// The tree that a macro has made of each tree that one took.
using Expansions = std::unordered_map<const Tree*, const Tree*>;

const Tree& expanded_tree(const Expression& program, const Expansions& expansions, Forest& forest);

}  // namespace lw::forms
