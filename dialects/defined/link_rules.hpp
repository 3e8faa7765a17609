// The first step of `analyse`.
#pragma once

#include "dialects/defined/grammar.hpp"

namespace lw::defined {

/// Finds the rule of each reference, or makes it a built-in term. Adds the terms that the matcher starts from.
void link_rules(Grammar& grammar, Span whole);

}  // namespace lw::defined
