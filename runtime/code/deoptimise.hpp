// The way back from optimised code to plain code.
#pragma once

#include "runtime/task.hpp"

namespace lw {

/// Makes the calls that were inlined around `origin` real, and puts the task at that plain step.
void unfold_inlined_calls(Task& task, Origin origin);

/// Has the task go on in plain code, with the step that it is at still to run.
void deoptimise(Task& task);

}  // namespace lw
