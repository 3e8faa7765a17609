#include "core/optimiser/passes.hpp"

namespace lw {

bool bind_words(Draft& draft, Oracle& oracle) {
  std::vector<Node> result;
  bool changed = false;
  for (const Node& node : draft.nodes) {
    const Instruction* top =
        !result.empty() && info(result.back().op).family == Family::Constant ? &result.back() : nullptr;
    const bool is_late_bound = info(node.op).operand == OperandKind::Name && !node.is_last_resort;
    const std::optional<Bound> bound =
        is_late_bound ? oracle.bind(node, draft.frames[node.origin.frame], top) : std::nullopt;
    if (!bound) {
      result.push_back(node);
      continue;
    }
    if (bound->guard) result.push_back(node.becomes(*bound->guard));
    Node& meaning = result.emplace_back(node.becomes(bound->instruction));
    meaning.falls_back_on_lookup = bound->falls_back_on_lookup;
    if (meaning.falls_back_on_lookup) meaning.operand = node.operand;
    changed = true;
  }
  draft.nodes = std::move(result);
  return changed;
}

bool guess_receivers(Draft& draft, Oracle& oracle) {
  std::vector<Node> result;
  for (const Node& node : draft.nodes) {
    result.push_back(node);
    if (node.op != Op::Send || node.is_last_resort) continue;
    const std::vector<Alternative> guesses = oracle.receivers_seen(node, draft.frames[node.origin.frame]);
    if (!guesses.empty()) draft.offer(guesses, result);
  }
  const bool changed = result.size() != draft.nodes.size();
  draft.nodes = std::move(result);
  return changed;
}

bool bind_variables(Draft& draft, Oracle& oracle) {
  std::vector<Node> result;
  for (const Node& node : draft.nodes) {
    const bool has_constant_name = node.op == Op::Assign && !result.empty() && result.back().op == Op::PushObject;
    Referent* binding =
        has_constant_name ? oracle.variable(result.back().referent(), draft.frames[node.origin.frame]) : nullptr;
    if (binding == nullptr) {
      result.push_back(node);
      continue;
    }
    Node store = node.becomes(Op::StoreBinding, binding);
    store.resume = result.back().resume;
    result.back() = store;
  }
  const bool changed = result.size() != draft.nodes.size();
  draft.nodes = std::move(result);
  return changed;
}

bool bind_callees(Draft& draft, Oracle& oracle) {
  bool changed = false;
  for (Node& node : draft.nodes) {
    Referent* procedure = node.op == Op::Apply && !node.is_last_resort ? oracle.callee(node) : nullptr;
    if (procedure == nullptr) continue;
    node = node.becomes(Op::CallProcedure, procedure);
    changed = true;
  }
  return changed;
}

}  // namespace lw
