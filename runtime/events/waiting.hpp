// Tasks that take turns.
//
// To wait is to move the running calls off the task into a job, which puts them back when its turn
// comes. So any number of guest tasks share one Task, and each costs only what it holds.
#pragma once

#include "runtime/events/event_loop.hpp"

namespace lw {

/// Stops the whole guest task once the current instruction has ended. Running the job goes on with it.
Job* suspend(Task& task);

/// A job that calls the function on a stack of its own, with the task's present selection.
Job* make_guest_task(Task& task, Function* function, std::span<const Value> stack);

/// The instruction Await. Only the calls inside the nearest one that detaches wait.
void await_top(Task& task);

}  // namespace lw
