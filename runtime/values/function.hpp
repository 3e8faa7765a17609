// Values that can be called: quotes, blocks, functions and built-in words.
#pragma once

#include <optional>
#include <span>

#include "runtime/values/symbol.hpp"

namespace lw {

class Code;
class Task;
struct Specialised;
struct WordUse;

using NativeFunction = void (*)(Task&);
/// See words/specialiser.hpp.
using Specialiser = Specialised (*)(const WordUse&);

/// What a function expects of `Apply`. One that has an arity pops just its parameters, and pushes one result.
struct Arity {
  static constexpr std::uint16_t unknown = 0xFFFF;  // As for a word, which takes what it likes from the stack.

  [[nodiscard]] bool is_known() const { return parameters != unknown; }
  [[nodiscard]] LW_INLINE bool is_exactly(std::int32_t count, bool is_method = false) const {
    return parameters == count && !has_rest && needs_receiver == is_method;
  }

  std::uint16_t parameters = unknown;
  bool has_rest = false;        // One more parameter takes any further arguments, as a list.
  bool needs_receiver = false;  // It is a method, which finds its receiver on top of its arguments.
};

class Function final : public HeapObject {
 public:
  /// Of parameters, and of captured values.
  static constexpr std::size_t max_inputs = Arity::unknown - 1;

  explicit Function(Code* body, Arity expected = {}) : HeapObject(Type::Function), code(body), arity(expected) {}
  /// A call pushes the captured values, then runs the code. That is all that a closure needs.
  static Function* make_closure(Heap& heap, Code* body, std::span<const Value> captures, Arity expected = {});
  static Function* make_closure(Heap& heap, Code* body, std::initializer_list<Value> captures) {
    return make_closure(heap, body, {captures.begin(), captures.size()});
  }
  /// A method as a function of its own, which has captured the receiver too.
  Function* bound_to(Heap& heap, Value receiver) const;

  [[nodiscard]] std::span<const Value> captured() const { return {tail_of<Value>(this), captured_count_}; }
  /// The items that a program would write for this function, if it has such a form.
  [[nodiscard]] std::optional<std::vector<Value>> written_items(Heap& heap) const;

  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) override;

  Code* code;
  // A built-in word may be just one of these, and can then run without a frame.
  NativeFunction native = nullptr;
  std::optional<Op> instruction;
  const Arity arity;

 private:
  friend struct jit::Layout;

  static Function* with_room(Heap& heap, Code* body, std::size_t captured_count, Arity expected);

  std::uint16_t captured_count_ = 0;
};

/// A variable that closures share, because it changes after they have captured it.
struct Upvalue final : HeapObject {
  explicit Upvalue(Value first) : value(first) {}

  [[nodiscard]] std::string describe() const override { return "<upvalue>"; }
  void trace(Tracer& tracer) override { tracer.mark(value); }

  Value value;
};

/// A name with a function, not yet put into any scope.
class Definition final : public HeapObject {
 public:
  Definition(Symbol* word_name, Function* word_body) : HeapObject(Type::Definition), name(word_name), body(word_body) {}

  [[nodiscard]] std::string describe() const override { return ": " + name->describe() + " ... ;"; }
  void trace(Tracer& tracer) override {
    tracer.mark(name);
    tracer.mark(body);
  }

  Symbol* const name;
  Function* const body;
};

}  // namespace lw
