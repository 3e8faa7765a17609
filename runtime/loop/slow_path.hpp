// All that the fast paths decline: errors, full stacks, cold caches, allocation and unusual values.
#pragma once

#include <optional>

#include "runtime/task/task.hpp"

namespace lw {

/// An instruction to attempt at the same step, such as the one that declined, once the obstacle is
/// gone. Without one the task goes on at `task.next`.
using Retry = std::optional<Op>;
constexpr Retry done = std::nullopt;

inline Retry attempt_here(Task& task, Op op) {
  task.next = task.step;
  return op;
}

/// Deals with `op` at `task.step`.
Retry run_slow_path(Task& task, Op op);

}  // namespace lw
