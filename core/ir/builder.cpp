#include "core/ir/builder.hpp"

#include <algorithm>
#include <limits>

#include "core/ir/verifier.hpp"

namespace lw {

Builder& Builder::at(Span span) {
  const auto is_owner = [&](const SourcePtr& source) { return source.get() == span.source; };
  if (span && span.source != span_.source && std::none_of(ir_.sources.begin(), ir_.sources.end(), is_owner)) {
    ir_.sources.push_back(span.source->shared_from_this());
  }
  span_ = span;
  return *this;
}

Builder& Builder::emit(Instruction instruction) {
  instruction.span = span_;
  ir_.instructions.push_back(instruction);
  return *this;
}

Label Builder::label() {
  label_positions_.push_back(std::numeric_limits<std::uint32_t>::max());
  return static_cast<Label>(label_positions_.size() - 1);
}

Builder& Builder::place(Label label) {
  label_positions_.at(static_cast<std::size_t>(label)) = static_cast<std::uint32_t>(ir_.instructions.size());
  return *this;
}

Ir Builder::finish() {
  emit(Op::Return);
  for (Instruction& instruction : ir_.instructions) {
    if (holds_alternative<Label>(instruction.operand)) {
      instruction.operand = Label{label_positions_.at(instruction.target())};
    }
  }
  verify(ir_);
  return std::move(ir_);
}

}  // namespace lw
