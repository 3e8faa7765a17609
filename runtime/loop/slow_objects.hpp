// The slow path of the instructions for mutable arrays, properties, locals, the selection and waiting.
#pragma once

#include "runtime/task/task.hpp"

namespace lw {

/// Tells whether it is one of those.
bool run_object_instruction(Task& task, Op op);

}  // namespace lw
