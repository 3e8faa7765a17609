// A superinstruction replaces only the handler of the first instruction of its run. The others stay
// where they are, with their operands and spans. So a jump may land inside a run, and a run that
// meets an unusual value simply starts over, one instruction at a time.
#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

const std::vector<const Superinstruction*>& superinstructions_starting_with(Op op) {
  static const auto table = [] {
    std::vector<std::vector<const Superinstruction*>> by_first(op_count);
    for (const Superinstruction& superinstruction : superinstructions())
      by_first[static_cast<std::size_t>(superinstruction.ops().front())].push_back(&superinstruction);
    return by_first;
  }();
  return table[static_cast<std::size_t>(op)];
}

std::size_t successor(const Draft& draft, const std::vector<std::size_t>& labels, std::size_t index) {
  const Node& node = draft.nodes[index];
  return draft.skip_labels(info(node.op).flow == Flow::Jump ? labels[node.target()] : index + 1);
}

/// The node that runs after the superinstruction, if the code from `index` is its run. A run follows jumps.
std::optional<std::size_t> match(const Draft& draft, const std::vector<std::size_t>& labels, std::size_t index,
                                 const Superinstruction& superinstruction) {
  for (const Op op : superinstruction.ops()) {
    if (index == draft.nodes.size() || draft.nodes[index].op != op) return std::nullopt;
    if (info(op).rule == RuleKind::Numbers && draft.nodes[index].rule != superinstruction.number_rule)
      return std::nullopt;
    index = successor(draft, labels, index);
  }
  return index;
}

/// Gives the fewest dispatches from each node to the end of its straight run, worked out backwards. A jump back
/// costs what `before` says of the place that it leads to.
std::vector<int> choose(Draft& draft, const std::vector<int>& before) {
  const std::vector<std::size_t> labels = draft.label_positions();
  std::vector<int> dispatches(draft.nodes.size() + 1);
  for (std::size_t index = draft.nodes.size(); index-- > 0;) {
    const auto cost_after = [&](Op last, std::size_t next) {
      if (info(last).flow == Flow::Stop) return 0;
      return next > index ? dispatches[next] : before[next];
    };
    Node& node = draft.nodes[index];
    node.superinstruction = nullptr;
    dispatches[index] = (node.op == Op::Label ? 0 : 1) + cost_after(node.op, successor(draft, labels, index));
    for (const Superinstruction* superinstruction : superinstructions_starting_with(node.op)) {
      const std::optional<std::size_t> after = match(draft, labels, index, *superinstruction);
      if (!after) continue;
      const int total = 1 + cost_after(superinstruction->ops().back(), *after);
      const bool is_longer =
          node.superinstruction == nullptr || superinstruction->ops().size() > node.superinstruction->ops().size();
      if (total < dispatches[index] || (total == dispatches[index] && is_longer)) {
        dispatches[index] = total;
        node.superinstruction = superinstruction;
      }
    }
  }
  return dispatches;
}

}  // namespace

bool select_superinstructions(Draft& draft, Oracle& /*oracle*/) {
  // The second round knows what the start of each loop costs, and so can join it with the loop's end.
  choose(draft, choose(draft, std::vector<int>(draft.nodes.size() + 1)));
  return std::any_of(draft.nodes.begin(), draft.nodes.end(),
                     [](const Node& node) { return node.superinstruction != nullptr; });
}

}  // namespace lw
