// Calls of functions that are values become direct calls, which can then be inlined.
#include "core/optimiser/known_quotes.hpp"
#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

/// Pushes the function that the call is about to run, once this many more values lie on the stack.
Instruction fetch_callee(const Node& call, int pushed = 0) {
  if (call.op == Op::CallKept) return {Op::PushKept, {}, call.immediate};
  if (call.op == Op::SendSelected) return {Op::OwnWord, call.operand};
  return {Op::Peek, {}, (call.op == Op::Call ? 0 : call.immediate) + pushed};
}

std::vector<Instruction> direct_call(const Node& call, Callee callee) {
  std::vector<Instruction> code;
  int pushed = 0;
  if (call.op == Op::ApplyMethod) code.push_back(fetch_callee(call, ++pushed));  // The receiver lies beneath it.
  for (int index = 0; index < callee.captured; ++index) {
    code.push_back(fetch_callee(call, pushed));
    code.push_back({Op::LoadCaptured, {}, index});
    call.op == Op::Call ? code.push_back({Op::Swap}) : static_cast<void>(++pushed);
  }
  if (call.op == Op::Call) code.push_back({Op::Drop});
  code.push_back({Op::CallProcedure, callee.procedure});
  return code;
}

bool calls_a_value(const Node& node) {
  const bool is_call = node.op == Op::Call || node.op == Op::Apply || node.op == Op::ApplyMethod;
  return !node.is_last_resort && (is_call || node.op == Op::CallKept || node.op == Op::SendSelected);
}

}  // namespace

bool call_kept_quotes(Draft& draft, Oracle& oracle) {
  KnownQuotes quotes(draft, oracle);
  std::vector<Node> result;
  bool changed = false;
  for (const Node& node : draft.nodes) {
    result.push_back(node);
    if (const auto known = node.op == Op::CallKept ? quotes.called_by(node) : KnownQuotes::Known{}; known.is_certain) {
      draft.offer(std::array{Alternative{{}, direct_call(node, known.callee)}}, result);
      changed = true;
    }
    quotes.pass(node);
  }
  draft.nodes = std::move(result);
  return changed;
}

bool guess_callees(Draft& draft, Oracle& oracle) {
  KnownQuotes quotes(draft, oracle);
  std::vector<Node> result;
  std::size_t size = draft.nodes.size();
  for (const Node& call : draft.nodes) {
    result.push_back(call);
    quotes.pass(call);
    if (!calls_a_value(call)) continue;

    // All users of a word such as `map` share its CallKept, so what that has run says nothing.
    const CalleesSeen seen = call.op == Op::CallKept ? CalleesSeen{{quotes.called_by(call).callee}}
                                                     : oracle.callees_seen(call, draft.frames[call.origin.frame]);
    std::vector<Alternative> guesses;
    for (const Callee& callee : seen.callees) {
      if (callee.procedure == nullptr || !is_worth_inlining(draft, call, oracle.ir_of(callee.procedure), size))
        continue;
      guesses.push_back(
          {{fetch_callee(call), {Op::HasCode, callee.procedure, callee.captured}}, direct_call(call, callee)});
      size += oracle.ir_of(callee.procedure).instructions.size();
    }
    // A callee that is not worth a guess would only be noted again and again.
    const bool takes_notes = seen.notes != nullptr && guesses.size() == seen.callees.size();
    if (takes_notes)
      result.insert(result.end() - 1, {call.becomes(fetch_callee(call)), call.becomes(Op::NoteCallee, seen.notes)});
    if (takes_notes || !guesses.empty()) draft.offer(guesses, result, takes_notes ? 3 : 1);
  }
  const bool changed = result.size() != draft.nodes.size();
  draft.nodes = std::move(result);
  return changed;
}

}  // namespace lw
