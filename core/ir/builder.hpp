// How a front end writes IR.
#pragma once

#include "core/ir/ir.hpp"

namespace lw {

class Builder {
 public:
  explicit Builder(std::string name) { ir_.name = std::move(name); }

  /// Gives this span to the instructions that follow.
  Builder& at(Span span);

  Builder& emit(Op op, Operand operand = {}) { return emit(Instruction{op, operand}); }
  Builder& emit_with(Op op, int immediate, Operand operand = {}) { return emit(Instruction{op, operand, immediate}); }
  Builder& emit(Op op, Rule rule, Operand operand = {}) { return emit({.op = op, .operand = operand, .rule = rule}); }
  Builder& emit(Instruction instruction);

  Builder& keep(OnError action) { return emit_with(Op::Keep, static_cast<int>(action)); }
  /// Keeps a value that must have this type.
  Builder& keep(Type type) { return emit_with(Op::Check, static_cast<int>(type)).emit(Op::Keep); }

  [[nodiscard]] std::size_t size() const { return ir_.instructions.size(); }

  /// A label may be used before it is placed.
  Label label();
  Builder& place(Label label);

  /// Repeats what `body` emits. It gets the label that leads out of the loop.
  template <class Body>
  Builder& loop(Body body) {
    const Label start = label();
    const Label done = label();
    place(start);
    body(done);
    return emit(Op::Loop, start).place(done);
  }

  /// Ends the code with a Return, resolves its labels and verifies it.
  Ir finish();

 private:
  Ir ir_;
  Span span_;
  std::vector<std::uint32_t> label_positions_;
};

}  // namespace lw
