// From instructions to threaded steps.
#pragma once

#include "runtime/code/code.hpp"

namespace lw {

Routine* link_baseline(Procedure& procedure);
/// For the JIT it may count its calls, and the rounds of its loops.
Routine* link_optimised(Heap& heap, const Draft& draft, bool counts_runs = false);

/// Makes the step run `op` alone.
void rewrite(Step& step, Op op);

}  // namespace lw
