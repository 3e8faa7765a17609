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

std::size_t successor(const Draft& draft, const std::vector<std::size_t>& labels, std::size_t index) {
  const Node& node = draft.nodes[index];
  return draft.skip_labels(info(node.op).flow == Flow::Jump ? labels[node.target()] : index + 1);
}

/// The node that runs after the fusion, if the code from `index` is its run. A run follows jumps.
std::optional<std::size_t> match(const Draft& draft, const std::vector<std::size_t>& labels, std::size_t index,
                                 const Fusion& fusion) {
  for (const Op op : fusion.ops()) {
    if (index == draft.nodes.size() || draft.nodes[index].op != op) return std::nullopt;
    index = successor(draft, labels, index);
  }
  return index;
}

/// Gives the fewest dispatches from each node to the end of its straight run, worked out backwards. A jump back
/// costs what `before` says of the place that it leads to.
std::vector<int> choose_fusions(Draft& draft, const std::vector<int>& before) {
  const std::vector<std::size_t> labels = draft.label_positions();
  std::vector<int> dispatches(draft.nodes.size() + 1);
  for (std::size_t index = draft.nodes.size(); index-- > 0;) {
    const auto cost_after = [&](Op last, std::size_t next) {
      if (info(last).flow == Flow::Stop) return 0;
      return next > index ? dispatches[next] : before[next];
    };
    Node& node = draft.nodes[index];
    node.fusion = nullptr;
    dispatches[index] = (node.op == Op::Label ? 0 : 1) + cost_after(node.op, successor(draft, labels, index));
    for (const Fusion* fusion : fusions_starting_with(node.op)) {
      const std::optional<std::size_t> after = match(draft, labels, index, *fusion);
      if (!after) continue;
      const int total = 1 + cost_after(fusion->ops().back(), *after);
      const bool is_longer = node.fusion == nullptr || fusion->ops().size() > node.fusion->ops().size();
      if (total < dispatches[index] || (total == dispatches[index] && is_longer)) {
        dispatches[index] = total;
        node.fusion = fusion;
      }
    }
  }
  return dispatches;
}

}  // namespace

bool fuse(Draft& draft, Oracle& /*oracle*/) {
  // The second round knows what the start of each loop costs, and so can fuse it with the loop's end.
  choose_fusions(draft, choose_fusions(draft, std::vector<int>(draft.nodes.size() + 1)));
  return std::any_of(draft.nodes.begin(), draft.nodes.end(), [](const Node& node) { return node.fusion != nullptr; });
}

}  // namespace lw
