// The operand of an instruction that reads or writes a property.
#pragma once

#include "runtime/values/function.hpp"
#include "runtime/values/shape.hpp"

namespace lw {

/// Each place in the code has its own, which its baseline and its optimised steps share.
struct PropertyCache final : HeapObject {
  PropertyCache(String* property, NativeFunction otherwise) : key(property), fallback(otherwise) {}

  [[nodiscard]] std::string describe() const override { return key->describe(); }
  void trace(Tracer& tracer) override {
    tracer.mark(key);
    if (shape != nullptr) tracer.holds_weak_references(*this);
  }
  void forget_dead(const Tracer& tracer) override {
    if (!tracer.is_marked(shape)) shape = nullptr;
  }

  /// The inline cache: the shape of the last object that had the key, and where the key is in that shape.
  const Shape* shape = nullptr;
  std::uint32_t index = 0;
  String* const key;
  /// For any holder but an object that has the key. It finds the key on top of the instruction's inputs.
  const NativeFunction fallback;
};

}  // namespace lw
