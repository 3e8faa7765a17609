// All that the quick forms decline: errors, full stacks, cold caches, allocation and unusual values.
#pragma once

#include <optional>

#include "core/ir/op.hpp"

namespace lw {

class Task;

/// Deals with `op` at `task.step`. It may give an instruction to attempt at that same step, such as
/// `op` again once the obstacle is gone. Otherwise the task goes on at `task.next`.
std::optional<Op> run_slowly(Task& task, Op op);

}  // namespace lw
