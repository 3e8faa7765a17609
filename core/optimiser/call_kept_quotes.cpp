#include <algorithm>
#include <map>

#include "core/ir/verifier.hpp"
#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

/// The top of the data stack along a straight run of code: a constant, or null for anything else.
class KnownStack {
 public:
  [[nodiscard]] Referent* top() const { return values_.empty() ? nullptr : values_.back(); }

  void run(const Node& node) {
    const OpInfo& op = info(node.op);
    const bool is_plain = (op.flow == Flow::Pure || op.flow == Flow::Effect) && !op.counts_inputs();
    if (node.op == Op::Label || node.has_fallback() || !is_plain) {
      values_.clear();
    } else if (node.op == Op::PushObject) {
      values_.push_back(node.referent());
    } else if (node.op == Op::Swap) {
      Referent* y = pop();
      Referent* x = pop();
      values_.insert(values_.end(), {y, x});
    } else if (node.op != Op::Check) {
      for (int i = 0; i < op.inputs().count(); ++i) pop();
      values_.insert(values_.end(), static_cast<std::size_t>(op.outputs().count()), nullptr);
    }
  }

 private:
  Referent* pop() {
    Referent* value = top();
    if (!values_.empty()) values_.pop_back();
    return value;
  }

  std::vector<Referent*> values_;
};

/// Whether every run of the code keeps this position once, with this instruction, and never changes it.
bool is_only_keeper(const Ir& ir, const std::vector<int>& depths, std::uint32_t index) {
  for (std::uint32_t other = 0; other < ir.instructions.size(); ++other) {
    if (other != index && depths[other] == depths[index] && ir.instructions[other].kept_change() > 0) return false;
  }
  return !ir.has(Op::SetKept);
}

}  // namespace

bool call_kept_quotes(Draft& draft, Oracle& oracle) {
  std::map<std::pair<std::uint32_t, int>, Referent*> quote_at;  // By frame and position.
  if (!draft.kept_quotes.empty()) {
    const int depth_at_start = kept_depths(*draft.frames[0].ir)[draft.first_index];
    for (const KeptQuote& kept : draft.kept_quotes) quote_at[{0, depth_at_start - 1 - kept.slot}] = kept.quote;
  }

  bool changed = false;
  KnownStack stack;
  for (Node& node : draft.nodes) {
    const auto [frame_index, index] = node.origin;
    const InlineFrame& frame = draft.frames[frame_index];
    if (node.op == Op::Keep && stack.top() != nullptr && frame.ir->has(Op::CallKept)) {
      const std::vector<int> depths = kept_depths(*frame.ir);
      if (is_only_keeper(*frame.ir, depths, index)) quote_at[{frame_index, depths[index]}] = stack.top();
    } else if (node.op == Op::CallKept) {
      Referent* quote = quote_at[{frame_index, kept_depths(*frame.ir)[index] - 1 - node.immediate}];
      if (Referent* procedure = quote == nullptr ? nullptr : oracle.procedure(quote, frame)) {
        node = node.becomes(Op::CallProcedure, procedure);
        changed = true;
      }
    }
    stack.run(node);
  }
  return changed;
}

}  // namespace lw
