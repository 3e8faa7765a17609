#include <cmath>
#include <utility>

#include "core/optimiser/passes.hpp"

namespace lw {

namespace {

/// A constant count then needs no converting each time.
void prefer_integer(Node& push) {
  constexpr double largest = 1000;
  if (push.op != Op::PushUnified || !(push.real() >= 1 && push.real() <= largest) ||
      std::trunc(push.real()) != push.real())
    return;
  push.operand = static_cast<std::int64_t>(push.real());
  push.op = Op::PushInteger;
}

}  // namespace

bool use_intrinsics(Draft& draft, Oracle& oracle) {
  bool changed = false;
  for (Node& node : draft.nodes) {
    const std::optional<Op> shortcut = node.op == Op::CallNative ? oracle.shortcut(node.referent()) : std::nullopt;
    if (!shortcut) continue;
    node.fallback = std::exchange(node.op, *shortcut);
    if (node.op == Op::Pick && &node != draft.nodes.data()) prefer_integer(*(&node - 1));
    changed = true;
  }
  return changed;
}

}  // namespace lw
