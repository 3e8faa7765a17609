// Lets a word that is written in C++ tell the optimiser what it comes to, given the instructions before its call.
#pragma once

#include "core/optimiser/oracle.hpp"
#include "runtime/code/code.hpp"
#include "runtime/runtime.hpp"
#include "runtime/values/number.hpp"

namespace lw {

/// One use of the word, in code that is being optimised.
struct WordUse {
  /// The instruction that has this many between it and the call. Null if there is none.
  [[nodiscard]] const Instruction* before(std::size_t distance) const {
    return distance + 1 < code.size() ? &code[code.size() - 2 - distance] : nullptr;
  }
  /// What that pushes, if it is a constant, or else null.
  [[nodiscard]] Value constant(std::size_t distance = 0) const {
    const Instruction* push = before(distance);
    return push != nullptr && info(push->op).family == Family::Constant ? pushed_constant(*push) : Value();
  }
  /// The constant just before the call, if it is a small whole number.
  [[nodiscard]] std::optional<int> count() const {
    const Value top = constant();
    if (!top.is_number() || !Number(top).is_integer()) return std::nullopt;
    const std::int64_t whole = Number(top).truncated();
    return whole >= 0 && whole <= max_count ? std::optional(static_cast<int>(whole)) : std::nullopt;
  }

  static constexpr int max_count = 32;

  Scope& scope;
  std::span<const Node> code;  // It ends with the call.
  /// What the answer rests on. Whoever changes one of these must invalidate its dependants.
  std::vector<HeapObject*>& relied_on;
};

/// These instructions do all that the call does together with this many before it.
inline Specialised replaced_by(std::size_t earlier_nodes, std::vector<Instruction> instructions) {
  return {earlier_nodes, {{{}, std::move(instructions)}}};
}

/// ( x... -- array )
inline Instruction array_instruction(Heap& heap, int count, Mutability mutability) {
  return {Op::MakeArray, Array::make(heap, {}, mutability), count};
}

/// For a word that moves values into an array: ( x... n -- array ).
template <Mutability Kind>
Specialised specialise_gathering(const WordUse& use) {
  const std::optional<int> count = use.count();
  return count ? replaced_by(1, {array_instruction(use.scope.runtime.heap, *count, Kind)}) : Specialised{};
}

}  // namespace lw
