// Scalar replacement, for the commonest array that does not escape: the arguments of a method.
#include "core/optimiser/passes.hpp"

namespace lw {

bool replace_arrays(Draft& draft, Oracle& oracle) {
  bool changed = false;
  Node* giver = nullptr;  // The last call of a native word, while only constants have followed it.
  for (Node& node : draft.nodes) {
    if (info(node.op).family == Family::Constant) continue;
    const bool is_native = node.op == Op::CallNative;
    // The taker has its array under one constant, such as the method's name.
    if (is_native && giver != nullptr && &node - giver == 2) {
      if (const std::optional<WordsWithoutArray> twins = oracle.without_array(giver->referent(), node.referent())) {
        giver->operand = twins->giver;
        node.operand = twins->taker;
        changed = true;
      }
    }
    giver = is_native ? &node : nullptr;
  }
  return changed;
}

}  // namespace lw
