// The way back from optimised code to baseline code.
#pragma once

#include "runtime/task/task.hpp"

namespace lw {

/// Makes the calls that were inlined around `origin` real, and puts the task at that baseline step.
void unfold_inlined_calls(Task& task, Origin origin);

/// Has the task go on in baseline code, with the step that it is at still to run.
void deoptimise(Task& task);

}  // namespace lw
