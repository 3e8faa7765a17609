// Which variable an instruction reads or writes, in code that has DebugInfo.
#pragma once

#include "core/optimiser/draft.hpp"
#include "runtime/code/code.hpp"
#include "runtime/task/task.hpp"

namespace lw::workbench {

struct VariableAccess {
  std::string_view name;
  bool is_write = false;
  bool defines_local = false;
  const DebugInfo::Variable* local = nullptr;  // Null for a global one.
};

/// Nothing if it uses none, or one that only a template can name.
std::optional<VariableAccess> access_at(Code& code, std::uint32_t index);
/// What the task's next instruction is about to read or write. Nothing for a global variable that does not exist.
std::optional<Value> accessed_value(Task& task, const VariableAccess& access);

/// The name of the local variable in the node's slot, if it has one. For a listing.
std::string name_of_slot(const Draft& draft, const Node& node);
/// The first access to each variable in the statement that the task is running.
std::vector<VariableAccess> accesses_in_statement(const Task& task);

}  // namespace lw::workbench
