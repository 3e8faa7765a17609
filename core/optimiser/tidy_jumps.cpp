#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

/// A jump that lands on another jump, or on a Return, can do that at once.
bool shorten_chains(Draft& draft) {
  const std::vector<std::size_t> positions = draft.label_positions();
  bool changed = false;
  for (Node& node : draft.nodes) {
    if (node.op == Op::Label || node.op == Op::Loop || !info(node.op).has_target()) continue;
    const Node& landing = draft.nodes[draft.skip_labels(positions[node.target()])];
    if (landing.op == Op::Jump) {
      node.operand = landing.operand;
      changed = true;
    } else if (node.op == Op::Jump && (landing.op == Op::Return || landing.op == Op::Loop)) {
      node = landing;
      changed = true;
    }
  }
  return changed;
}

bool remove_unneeded(Draft& draft) {
  const std::vector<std::size_t> positions = draft.label_positions();
  const auto jumps_to_next = [&](std::size_t index) {
    const Node& node = draft.nodes[index];
    return node.op == Op::Jump && draft.skip_labels(index + 1) == draft.skip_labels(positions[node.target()]);
  };

  std::vector<bool> is_used(draft.label_count);
  for (std::size_t index = 0; index < draft.nodes.size(); ++index) {
    const Node& node = draft.nodes[index];
    if (node.op != Op::Label && info(node.op).has_target() && !jumps_to_next(index)) is_used[node.target()] = true;
  }

  std::vector<Node> result;
  bool is_reachable = true;
  for (std::size_t index = 0; index < draft.nodes.size(); ++index) {
    const Node& node = draft.nodes[index];
    const bool is_needed = node.op == Op::Label ? is_used[node.target()] : is_reachable && !jumps_to_next(index);
    if (!is_needed) continue;
    result.push_back(node);
    is_reachable = info(node.op).goes_on();
  }
  const bool changed = result.size() != draft.nodes.size();
  draft.nodes = std::move(result);
  return changed;
}

}  // namespace

bool tidy_jumps(Draft& draft, Oracle& /*oracle*/) {
  bool changed = false;
  while (remove_unneeded(draft) || shorten_chains(draft)) changed = true;
  return changed;
}

}  // namespace lw
