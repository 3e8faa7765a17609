// A rule with levels of precedence becomes one rule for each level, as its author might have written them:
//
//   Sum = %left Sum '+' Sum          Sum   = Sum '+' Sum2 / Sum2
//         %right Sum '^' Sum         Sum2  = Sum3 '^' Sum2 / Sum3
//         / number                   Sum3  = number
#pragma once

#include "dialects/defined/grammar.hpp"

namespace lw::defined {

enum class Associativity { Left, Right, None };

struct Level {
  Associativity associativity = Associativity::None;
  std::vector<Index> alternatives = {};
};

/// The first level is what comes before any `%`, and the others go from the loosest to the tightest. An alternative
/// that neither starts nor ends with the rule itself is an operand, wherever it stands.
void set_alternatives(Grammar& grammar, Index rule, std::vector<Level> levels);

}  // namespace lw::defined
