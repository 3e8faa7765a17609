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

/// Throws if an input is missing or has the wrong type. The inputs above a bad one are lost.
void check_inputs(Task& task, Op op);
/// For an instruction whose fast path takes all valid inputs, so that it has met a bad one or a full stack.
Retry check_and_retry(Task& task, Op op);

// One for each family that has more to it than that.
Retry run_number_instruction(Task& task, Op op);
Retry run_logic_instruction(Task& task, Op op);
Retry run_call_instruction(Task& task, Op op);
Retry run_function_instruction(Task& task, Op op);
Retry run_lookup_instruction(Task& task, Op op);
Retry run_iteration_instruction(Task& task, Op op);
Retry run_collection_instruction(Task& task, Op op);
Retry run_register_instruction(Task& task, Op op);
Retry run_cell_instruction(Task& task, Op op);
Retry run_tiering_instruction(Task& task, Op op);

// What the families ask of each other.
/// Does what the word of the running step's call site means.
Retry perform(Task& task, const Meaning& meaning, const Symbol& name);
void write_property(Task& task, Value holder, Value value);
/// Of the step that is running. It is this site that the optimiser asks which values have come by.
CallSite& baseline_site(const Task& task);
/// For optimised code whose speculation has failed.
Retry deoptimise_and_invalidate(Task& task);
/// A runaway thread ends in a stack overflow long before it has filled the memory.
void check_depth_of_cells(const Task& task);

}  // namespace lw
