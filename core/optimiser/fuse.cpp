// A fused instruction replaces only the handler of the first instruction of its run. The others stay
// where they are, with their operands and spans. So a jump may land inside a run, and a run that
// meets an unusual value simply starts over, one instruction at a time.
#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

const std::vector<const Fusion*>& fusions_starting_with(Op op) {
  static const auto table = [] {
    std::vector<std::vector<const Fusion*>> by_first(op_count);
    for (const Fusion& fusion : fusions()) by_first[static_cast<std::size_t>(fusion.ops().front())].push_back(&fusion);
    return by_first;
  }();
  return table[static_cast<std::size_t>(op)];
}

/// The node that runs after the fusion, if the code from `index` is its run. A run follows jumps.
std::optional<std::size_t> match(const Draft& draft, const std::vector<std::size_t>& labels, std::size_t index,
                                 const Fusion& fusion) {
  for (const Op op : fusion.ops()) {
    if (index == draft.nodes.size() || draft.nodes[index].op != op) return std::nullopt;
    index = draft.skip_labels(info(op).flow == Flow::Jump ? labels[draft.nodes[index].target()] : index + 1);
  }
  return index;
}

}  // namespace

bool fuse(Draft& draft, Oracle& /*oracle*/) {
  const std::vector<std::size_t> labels = draft.label_positions();
  // The fewest dispatches from each node to the end of its straight run, worked out backwards.
  std::vector<int> dispatches(draft.nodes.size() + 1);
  bool changed = false;
  for (std::size_t index = draft.nodes.size(); index-- > 0;) {
    Node& node = draft.nodes[index];
    dispatches[index] = (node.op == Op::Label ? 0 : 1) + (info(node.op).goes_on() ? dispatches[index + 1] : 0);
    for (const Fusion* fusion : fusions_starting_with(node.op)) {
      const std::optional<std::size_t> after = match(draft, labels, index, *fusion);
      if (!after) continue;
      const int total = 1 + (info(fusion->ops().back()).goes_on() && *after > index ? dispatches[*after] : 0);
      const bool is_longer = node.fusion == nullptr || fusion->ops().size() > node.fusion->ops().size();
      if (total < dispatches[index] || (total == dispatches[index] && is_longer)) {
        dispatches[index] = total;
        node.fusion = fusion;
        changed = true;
      }
    }
  }
  return changed;
}

}  // namespace lw
