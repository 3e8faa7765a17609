#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

// A call costs about two dispatches, which longer code does not notice.
constexpr std::size_t max_callee_size = 48;
// Keeps the optimised code in the processor's cache, and the optimiser quick.
constexpr std::size_t max_draft_size = 600;

bool is_inside(const Draft& draft, std::uint32_t frame, const Referent* procedure) {
  for (; draft.frames[frame].procedure != procedure; frame = draft.frames[frame].caller.frame) {
    if (frame == 0) return false;
  }
  return true;
}

/// Built-in words such as `while` have no spans, and nest without being recursive.
bool is_recursive(const Draft& draft, const Node& call, const Ir& callee) {
  return callee.instructions.front().span && is_inside(draft, call.origin.frame, call.referent());
}

void splice(Draft& draft, const Node& call, const Ir& callee, std::vector<Node>& result) {
  const std::uint32_t frame = draft.add_frame(call.referent(), callee, call.origin);
  const Label done = draft.new_label();
  for (const Node& node : draft.nodes_of(frame, 0, static_cast<std::uint32_t>(callee.instructions.size() - 1))) {
    result.push_back(node.op == Op::Return ? node.becomes(Op::Jump, done) : node);
  }
  result.push_back(label_node(done));
}

}  // namespace

bool inline_calls(Draft& draft, Oracle& oracle) {
  std::vector<Node> result;
  std::size_t size = draft.nodes.size();
  for (const Node& node : draft.nodes) {
    if (node.op == Op::CallProcedure && draft.frames[node.origin.frame].depth < max_inline_depth) {
      const Ir& callee = oracle.ir_of(node.referent());
      const std::size_t added = callee.instructions.size();
      if (added <= max_callee_size && size + added <= max_draft_size && !is_recursive(draft, node, callee)) {
        splice(draft, node, callee, result);
        size += added;
        continue;
      }
    }
    result.push_back(node);
  }
  const bool changed = size != draft.nodes.size();
  draft.nodes = std::move(result);
  return changed;
}

}  // namespace lw
