// From instructions to threaded steps.
#pragma once

#include "runtime/code/code.hpp"

namespace lw {

Routine* link_baseline(Procedure& procedure);
Routine* link_optimised(Heap& heap, const Draft& draft);

/// Makes the step run `op` alone.
void rewrite(Step& step, Op op);

}  // namespace lw
