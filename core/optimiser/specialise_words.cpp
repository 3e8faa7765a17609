#include "core/optimiser/passes.hpp"

namespace lw {

bool specialise_words(Draft& draft, Oracle& oracle) {
  std::vector<Node> result;
  bool changed = false;
  for (const Node& node : draft.nodes) {
    result.push_back(node);
    if (node.is_last_resort || (node.op != Op::CallNative && node.op != Op::GetProperty && node.op != Op::SetSelected))
      continue;
    const auto [earlier_nodes, alternatives] = oracle.specialise(result, draft.frames[node.origin.frame]);
    if (alternatives.empty()) continue;
    draft.offer(alternatives, result, earlier_nodes + 1);
    changed = true;
  }
  draft.nodes = std::move(result);
  return changed;
}

}  // namespace lw
