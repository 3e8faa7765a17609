#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

/// A constant is data with a thread that only fetches it. A variable leaves the fetch to its caller.
bool reads_a_constant(const Draft& draft, const Node& push, const Node& load) {
  if (push.op != Op::PushInteger || load.op != Op::Load || load.origin.frame == 0) return false;
  const InlineFrame& thread = draft.frames[load.origin.frame];
  return thread.caller.frame == push.origin.frame && load.origin.index == 0 &&
         thread.ir->instructions[1].op == Op::ExitThread;
}

}  // namespace

bool fold_constant_cells(Draft& draft, Oracle& oracle) {
  std::vector<Node> result;
  for (const Node& node : draft.nodes) {
    const bool is_constant = !result.empty() && reads_a_constant(draft, result.back(), node);
    const std::optional<std::int64_t> value =
        is_constant ? oracle.constant_cell(result.back().integer(), draft.frames[result.back().origin.frame])
                    : std::nullopt;
    if (value) {
      result.back().operand = *value;
    } else {
      result.push_back(node);
    }
  }
  const bool changed = result.size() != draft.nodes.size();
  draft.nodes = std::move(result);
  return changed;
}

}  // namespace lw
