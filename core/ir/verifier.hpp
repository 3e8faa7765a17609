// The loop trusts the shape of the code that it runs. The verifier earns that trust.
#pragma once

#include "core/ir/ir.hpp"

namespace lw {

/// Throws an error unless each operand fits its instruction, each jump stays inside the code, only
/// Loop jumps back, and every path leaves the kept stack as it found it.
void verify(const Ir& ir);

constexpr int unreachable_depth = -1;

/// How many values the code itself holds on the kept stack before each instruction.
std::vector<int> kept_depths(const Ir& ir);

}  // namespace lw
