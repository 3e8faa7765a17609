#include "tools/workbench/variable_access.hpp"

#include <unordered_set>

#include "dialects/forms/tree.hpp"
#include "runtime/runtime.hpp"

namespace lw::workbench {
namespace {

bool writes_slot(Op op) { return op == Op::SetKept || op == Op::StoreUpvalue; }

std::optional<VariableAccess> access_to_slot(Code& code, std::uint32_t index) {
  const std::vector<Instruction>& all = code.ir.instructions;
  const Op op = all[index].op;
  const auto position = static_cast<std::uint32_t>(code.kept_depth(index) - 1 - all[index].immediate);
  // A variable comes into scope only after the run of stores that gives it its first value.
  std::uint32_t in_scope_by = index;
  while (writes_slot(all[in_scope_by].op)) ++in_scope_by;
  for (const DebugInfo::Variable& each : code.debug_info->variables) {
    if (each.position == position && each.first_instruction <= in_scope_by && index < each.end_instruction)
      return VariableAccess{each.name, writes_slot(op), index < each.first_instruction, &each};
  }
  return std::nullopt;
}

std::optional<VariableAccess> access_to_global(const Symbol& name, bool is_write) {
  return forms::Forest::is_fresh(name.view()) ? std::nullopt : std::optional(VariableAccess{name.view(), is_write});
}

}  // namespace

std::optional<VariableAccess> access_at(Code& code, std::uint32_t index) {
  if (!code.debug_info) return std::nullopt;
  const Instruction& instruction = code.ir.instructions[index];
  switch (instruction.op) {
    case Op::PushKept:
    case Op::SetKept:
    case Op::LoadUpvalue:
    case Op::StoreUpvalue: return access_to_slot(code, index);
    case Op::LoadGlobal:
    case Op::StoreGlobal:
      return access_to_global(*static_cast<Symbol*>(instruction.referent()), instruction.op == Op::StoreGlobal);
    case Op::StoreBinding: {
      const auto* binding = static_cast<Binding*>(instruction.referent());
      // The form `once` keeps its value in a binding of no scope.
      return binding == &code.home->binding(binding->name) ? access_to_global(*binding->name, true) : std::nullopt;
    }
    default: return std::nullopt;
  }
}

std::optional<Value> accessed_value(Task& task, const VariableAccess& access) {
  if (access.is_write) return task.depth() == 0 ? std::nullopt : std::optional(task.top());
  if (access.local == nullptr) {
    const Meaning& meaning = task.scope().binding(task.runtime.symbol(access.name)).meaning;
    return meaning.kind == Meaning::Kind::Constant ? std::optional(meaning.value) : std::nullopt;
  }
  const auto slot = static_cast<std::size_t>(activation_of(*task.step).instruction().immediate);
  const Value held = task.kept.items().last(slot + 1).front().value;
  return access.local->is_upvalue ? held.raw().as<Upvalue*>()->value : held;
}

std::string name_of_slot(const Draft& draft, const Node& node) {
  Code& code = static_cast<Procedure*>(draft.frames[node.origin.frame].procedure)->code;
  if (!info(node.op).has_slot() || code.ir.instructions[node.origin.index].op != node.op) return "";
  const std::optional<VariableAccess> access = access_at(code, node.origin.index);
  return access ? std::string(access->name) : "";
}

std::vector<VariableAccess> accesses_in_statement(const Task& task) {
  std::vector<VariableAccess> accesses;
  task.for_each_activation([&](Activation at) {
    Code& code = at.procedure->code;
    if (code.built_into != nullptr) return true;
    if (!code.debug_info) return false;
    std::uint32_t index = at.index;
    while (index > 0 && code.debug_info->statement_at(index) == nullptr) --index;
    std::unordered_set<std::string_view> seen;
    do {
      const std::optional<VariableAccess> access = access_at(code, index);
      if (access && seen.insert(access->name).second) accesses.push_back(*access);
    } while (++index < code.ir.instructions.size() && code.debug_info->statement_at(index) == nullptr);
    return false;
  });
  return accesses;
}

}  // namespace lw::workbench
