// IR under construction. Unlike a Builder's, it can be put inside other code, and its calls can be
// changed once the end of their unit has told whether they wait.
#pragma once

#include "runtime/code/code.hpp"
#include "runtime/lookup/environment.hpp"
#include "runtime/lookup/locals.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw::oh {

/// Compile-time code may collect garbage, so all that fragments refer to is held here meanwhile.
using Pins = std::vector<HeapObject*>;

class Fragment {
 public:
  Fragment(Pins& pins, Span place) : span(place), pins_(&pins) {}

  Fragment& emit(Instruction instruction);
  Fragment& emit(Op op, Operand operand = {}) { return emit(Instruction{op, operand}); }
  Fragment& emit(Op op, Rule rule, Operand operand) { return emit({.op = op, .operand = operand, .rule = rule}); }
  Fragment& emit(Op op, Register which) { return emit(Instruction{op, {}, static_cast<int>(which)}); }
  Fragment& push(Value constant) { return emit(push_instruction(constant)); }
  Fragment& call(Function* function);
  Fragment& load(const Entry& binding);
  Fragment& store(const Entry& binding);

  Label label() { return Label{label_count_++}; }
  Fragment& place(Label label) { return emit(Op::Label, label); }
  Fragment& append(const Fragment& other);

  /// This code with fresh locals. Those that no other code can reach need only the kept stack, not the heap.
  [[nodiscard]] Fragment with_locals(LocalsLayout& layout, bool can_be_shared) const;

  /// A plain unit goes on at once when something that it calls has to wait.
  void detach_calls();
  /// Looks for a promise after the code of each token. They end at these sizes.
  void await_after(const std::vector<std::size_t>& token_ends);

  [[nodiscard]] std::size_t size() const { return instructions_.size(); }
  [[nodiscard]] Code* finish(std::string name, Scope& home) const;

  Span span;           // For the instructions that are emitted.
  bool waits = false;  // It holds a waiting unit.

 private:
  Pins* pins_;
  std::vector<Instruction> instructions_;
  std::uint32_t label_count_ = 0;
};

}  // namespace lw::oh
