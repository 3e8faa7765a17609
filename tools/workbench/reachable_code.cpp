#include "tools/workbench/reachable_code.hpp"

#include <deque>
#include <unordered_set>

#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/current_meanings.hpp"
#include "runtime/runtime.hpp"

namespace lw::workbench {
namespace {

/// The code from source that an instruction refers to, or null.
Procedure* procedure_in(const Node& node, Scope& scope) {
  if (node.op == Op::CallProcedure) return static_cast<Procedure*>(node.referent());
  if (node.op == Op::CallThread || node.op == Op::EnterThread) {
    const auto* thread = static_cast<Thread*>(node.referent());
    return &thread->memory.translations().of(thread->address);
  }
  if (node.op == Op::MakeClosure) return &static_cast<Function*>(node.referent())->code->procedure_for(scope);
  if (node.op != Op::PushObject) return nullptr;
  const Value constant = pushed_constant(node);
  Function* function = constant.is<Definition*>() ? constant.as<Definition*>()->body : constant.get_if<Function>();
  return function == nullptr ? nullptr : &function->code->procedure_for(scope);
}

}  // namespace

void for_each_reachable(const std::vector<Procedure*>& first, const std::function<void(Procedure&, Draft&)>& visit) {
  std::deque<Procedure*> pending;
  std::unordered_set<const Procedure*> seen;
  for (Procedure* procedure : first) {
    if (seen.insert(procedure).second) pending.push_back(procedure);
  }
  for (; !pending.empty(); pending.pop_front()) {
    Procedure& procedure = *pending.front();
    Draft draft = Draft::of_whole(&procedure, procedure.code.ir);
    visit(procedure, draft);
    for (const Node& node : draft.nodes) {
      Procedure* used = procedure_in(node, procedure.scope);
      if (used != nullptr && used->code.home != nullptr && used->code.built_into == nullptr && seen.insert(used).second)
        pending.push_back(used);
    }
  }
}

}  // namespace lw::workbench
