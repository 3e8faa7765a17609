// The named variables of a running call, for the tools.
#pragma once

#include "runtime/code/debug_info.hpp"
#include "runtime/task/task.hpp"

namespace lw {

struct LiveVariable {
  const DebugInfo::Variable* described;
  Value value;
};

/// Those in scope in the innermost call that is not built in, outermost first. Empty if its code has no DebugInfo.
std::vector<LiveVariable> live_variables(const Task& task);
/// That call's scope, which holds its global variables.
Scope& program_scope(Task& task);

}  // namespace lw
