#include "core/optimiser/known_quotes.hpp"

#include "core/ir/verifier.hpp"

namespace lw {
namespace {

/// A word checks each quote that it is given.
bool takes_quote(const Instruction& instruction) {
  return instruction.op == Op::Check && static_cast<Type>(instruction.immediate) == Type::Function;
}

/// Whether every run of the code keeps this position once, with this instruction, and never changes it.
bool is_only_keeper(const Ir& ir, const std::vector<int>& depths, std::uint32_t index) {
  for (std::uint32_t other = 0; other < ir.instructions.size(); ++other) {
    if (other != index && depths[other] == depths[index] && ir.instructions[other].kept_change() > 0) return false;
  }
  return !ir.has(Op::SetKept);
}

}  // namespace

void KnownQuotes::pass(const Node& node) {
  if (node.op == Op::Keep) keep(node);
  just_taken_ = nullptr;
  const auto take = [&](const Instruction& instruction) {
    if (!takes_quote(instruction) || untaken_.empty()) return;
    just_taken_ = untaken_.back();
    untaken_.pop_back();
  };
  take(node);
  if (node.op == Op::CallProcedure && !untaken_.empty()) {
    for (const Instruction& instruction : oracle_.ir_of(node.referent()).instructions) take(instruction);
  }
  const bool makes_quote = (node.op == Op::PushObject || node.op == Op::MakeClosure) &&
                           oracle_.procedure(node.referent(), draft_.frames[node.origin.frame]) != nullptr;
  if (makes_quote) untaken_.push_back(&node);
  follow_stack(node, makes_quote ? &node : nullptr);
}

KnownQuotes::Known KnownQuotes::called_by(const Node& call) {
  const InlineFrame& frame = draft_.frames[call.origin.frame];
  const std::vector<int> depths = kept_depths(*frame.ir);
  const int position = depths[call.origin.index] - 1 - call.immediate;
  for (const auto& [slot, callee] : draft_.kept_quotes) {
    if (call.origin.frame == 0 && depths[draft_.first_index] - 1 - slot == position) return {callee, true};
  }
  const auto [maker, is_certain] = kept_[{call.origin.frame, position}];
  if (maker == nullptr) return {};
  return {{oracle_.procedure(maker->referent(), frame), maker->immediate}, is_certain};
}

void KnownQuotes::keep(const Node& node) {
  const auto [frame, index] = node.origin;
  const Ir& ir = *draft_.frames[frame].ir;
  const Maker top = stack_.empty() ? nullptr : stack_.back();
  if ((top == nullptr && just_taken_ == nullptr) || !ir.has(Op::CallKept)) return;
  const std::vector<int> depths = kept_depths(ir);
  kept_[{frame, depths[index]}] = {top != nullptr ? top : just_taken_,
                                   top != nullptr && is_only_keeper(ir, depths, index)};
}

KnownQuotes::Maker KnownQuotes::pop() {
  if (stack_.empty()) return nullptr;
  const Maker top = stack_.back();
  stack_.pop_back();
  return top;
}

void KnownQuotes::follow_stack(const Node& node, Maker made) {
  const OpInfo& op = info(node.op);
  const bool is_plain = (op.flow == Flow::Pure || op.flow == Flow::Effect) && !op.counts_inputs();
  if (node.op == Op::Label || node.has_fallback() || !is_plain) {
    stack_.clear();
  } else if (node.op == Op::Swap) {
    const Maker y = pop();
    const Maker x = pop();
    stack_.insert(stack_.end(), {y, x});
  } else if (node.op != Op::Check) {
    for (int i = 0; i < op.inputs().count(); ++i) pop();
    stack_.resize(stack_.size() + static_cast<std::size_t>(op.outputs().count()));
  }
  if (made == nullptr) return;
  pop();
  stack_.push_back(made);
}

}  // namespace lw
