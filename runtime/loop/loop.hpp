// The one loop that runs every dialect.
#pragma once

#include "core/ir/superinstruction.hpp"

namespace lw {

class Task;

/// Runs from `task.next` until a Halt.
void run_loop(Task& task);
/// Runs `task.next` alone, even if it starts a superinstruction.
void run_one_step(Task& task);

/// Where a step jumps to in `run_loop`.
const void* handler_of(Op op);
const void* handler_of(const Superinstruction& superinstruction);

}  // namespace lw
