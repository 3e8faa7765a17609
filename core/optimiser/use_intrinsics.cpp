#include <cmath>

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
  std::vector<Node> result;
  bool changed = false;
  for (const Node& node : draft.nodes) {
    const auto intrinsic =
        node.op == Op::CallNative ? oracle.intrinsic(node.referent()) : std::span<const Instruction>();
    if (intrinsic.empty()) result.push_back(node);
    // Only the last can run other code, so baseline code never has to take over between two of them.
    for (const Instruction& instruction : intrinsic) {
      if (instruction.op == Op::Pick && !result.empty()) prefer_integer(result.back());
      result.push_back(node.becomes(instruction));
      changed = true;
    }
  }
  draft.nodes = std::move(result);
  return changed;
}

}  // namespace lw
