// Arrays, immutable or not.
#pragma once

#include "runtime/values/sequence.hpp"

namespace lw {

enum class Mutability : std::uint8_t { Immutable, Mutable };

class Array final : public HeapObject {
 public:
  LW_INLINE static Array* make(Heap& heap, std::span<const Value> items,
                               Mutability mutability = Mutability::Immutable) {
    return heap.make<Array>(Sequence(heap, items), mutability);
  }
  explicit Array(const Sequence& sequence, Mutability mutability = Mutability::Immutable)
      : HeapObject(Type::Array), is_mutable(mutability == Mutability::Mutable), elements(sequence) {}

  [[nodiscard]] std::size_t size() const { return elements.size(); }

  /// An immutable array with these elements, from which other arrays can be derived.
  Array& frozen(Heap& heap) { return is_mutable ? *heap.make<Array>(elements.snapshot(heap, 0, size())) : *this; }

  [[nodiscard]] std::string describe() const override { return size() == 0 ? "[]" : "[...]"; }
  void trace(Tracer& tracer) override { elements.trace(tracer); }

  const bool is_mutable;
  Sequence elements;
};

}  // namespace lw
