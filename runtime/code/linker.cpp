#include "runtime/code/linker.hpp"

#include "runtime/loop/loop.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

bool needs_site(const Instruction& instruction, bool falls_back_on_lookup = false) {
  return falls_back_on_lookup || info(instruction.op).has_site();
}

/// Adds the step for an instruction. Its jump, if any, is for the caller to aim.
Step& add_step(Routine& routine, Scope& scope, const Instruction& instruction, bool falls_back_on_lookup = false) {
  Step& step = routine.steps.emplace_back();
  rewrite(step, instruction.op);
  step.routine = &routine;
  step.immediate = instruction.immediate;
  step.rule = instruction.rule;

  const bool has_referent = holds_alternative<Referent*>(instruction.operand);
  auto* object = has_referent ? static_cast<HeapObject*>(instruction.referent()) : nullptr;
  if (needs_site(instruction, falls_back_on_lookup)) {
    if (falls_back_on_lookup) step.fallback = Fallback::Lookup;
    Binding* binding = has_referent ? &scope.binding(static_cast<Symbol*>(object)) : nullptr;
    step.site = &routine.sites.emplace_back(CallSite{&scope, binding});
  } else if (instruction.op == Op::CallNative || instruction.has_fallback_word()) {
    if (instruction.has_fallback_word()) step.fallback = Fallback::Word;
    step.native = static_cast<Function*>(object)->native;
  } else if (has_referent) {
    step.object = object;
  } else if (holds_alternative<double>(instruction.operand)) {
    step.real = instruction.real();
  } else if (holds_alternative<std::int64_t>(instruction.operand)) {
    step.integer = instruction.integer();
  }
  return step;
}

/// Steps point to each other and to sites, so neither vector may move.
template <class Instructions, class NeedsSite>
Routine* make_routine(Heap& heap, const Instructions& instructions, NeedsSite has_site) {
  auto* routine = heap.make<Routine>();
  const auto site_count = static_cast<std::size_t>(std::count_if(instructions.begin(), instructions.end(), has_site));
  heap.charge(instructions.size() * sizeof(Step) + site_count * sizeof(CallSite));
  routine->steps.reserve(instructions.size() + 1);
  routine->sites.reserve(site_count);
  return routine;
}

/// A superinstruction runs its later steps without their handlers.
bool starts_jump_back(const Node& node) {
  if (node.superinstruction == nullptr) return node.op == Op::Loop;
  const auto ops = node.superinstruction->ops();
  return std::find(ops.begin(), ops.end(), Op::Loop) != ops.end();
}

}  // namespace

void rewrite(Step& step, Op op) {
  step.op = op;
  step.fallback = Fallback::None;
  step.handler = handler_of(op);
  step.machine_code = leave_machine_code;
}

Routine* link_baseline(Procedure& procedure) {
  Scope& scope = procedure.scope;
  const Ir& ir = procedure.code.ir;
  Routine* routine =
      make_routine(scope.runtime.heap, ir.instructions, [](const Instruction& each) { return needs_site(each); });
  routine->frames.push_back({&procedure, &ir});
  routine->only_scope = &scope;
  add_step(*routine, scope, {Op::CountCall});
  for (const Instruction& instruction : ir.instructions) {
    Step& step = add_step(*routine, scope, instruction);
    if (info(instruction.op).has_target()) step.target = routine->steps.data() + 1 + instruction.target();
  }
  return routine;
}

Routine* link_optimised(Heap& heap, const Draft& draft, bool counts_runs) {
  Routine* routine =
      make_routine(heap, draft.nodes, [](const Node& node) { return needs_site(node, node.falls_back_on_lookup); });
  routine->frames = draft.frames;
  routine->kept_quotes = draft.kept_quotes;
  const auto scope_of = [](const InlineFrame& frame) { return &static_cast<Procedure*>(frame.procedure)->scope; };
  Scope* first = scope_of(draft.frames.front());
  if (std::all_of(draft.frames.begin(), draft.frames.end(),
                  [&](const InlineFrame& frame) { return scope_of(frame) == first; }))
    routine->only_scope = first;

  std::vector<Step*> label_steps(draft.label_count);
  std::vector<std::pair<Step*, std::uint32_t>> jumps;
  const Node* previous = nullptr;
  for (const Node& node : draft.nodes) {
    if (node.op == Op::Label) {
      label_steps[node.target()] = routine->steps.data() + routine->steps.size();
      continue;
    }
    Step& step = add_step(*routine, routine->activation(node.origin).procedure->scope, node, node.falls_back_on_lookup);
    step.inline_depth = draft.frames[node.origin.frame].depth;
    if (node.superinstruction != nullptr) step.handler = handler_of(*node.superinstruction);
    if (counts_runs && (&step == routine->steps.data() || starts_jump_back(node)))
      step.handler = handler_of(Op::WarmUp);
    if (info(node.op).has_target()) jumps.emplace_back(&step, node.target());
    if (holds_alternative<Referent*>(node.operand))
      routine->operands.push_back(static_cast<HeapObject*>(node.referent()));
    const bool is_fallen_into = previous != nullptr && info(previous->op).goes_on();
    routine->histories.push_back(
        {node.origin, node.resume,
         is_fallen_into ? Origin{previous->origin.frame, previous->origin.index + 1} : node.resume});
    previous = &node;
  }
  for (const auto& [step, label] : jumps) step->target = label_steps[label];
  return routine;
}

}  // namespace lw
