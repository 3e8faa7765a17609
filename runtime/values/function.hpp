// Values that can be called: quotes, blocks, functions and built-in words.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "runtime/values/symbol.hpp"

namespace lw {

class Code;
class Task;

using NativeFunction = void (*)(Task&);

class Function final : public HeapObject {
 public:
  static constexpr std::size_t max_captured = 2;

  /// A call pushes the captured values, then runs the code. That is all that a closure needs.
  explicit Function(Code* body, std::initializer_list<Value> captures = {});

  [[nodiscard]] std::span<const Value> captured() const { return {captured_.data(), captured_count_}; }
  /// The items that a program would write for this function, if it has such a form.
  [[nodiscard]] std::optional<std::vector<Value>> written_items(Heap& heap) const;

  [[nodiscard]] std::string describe() const override;
  void trace(Tracer& tracer) override;

  Code* code;
  // A built-in word may be just one of these, and can then run without a frame.
  NativeFunction native = nullptr;
  std::optional<Op> instruction;

 private:
  std::uint8_t captured_count_;
  std::array<Value, max_captured> captured_;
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
