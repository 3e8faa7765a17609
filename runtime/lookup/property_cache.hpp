// The operand of an instruction that reads or writes a property.
#pragma once

#include "runtime/values/function.hpp"

namespace lw {

/// Each place in the code has its own, which its baseline and its optimised steps share.
struct PropertyCache final : HeapObject {
  PropertyCache(String* property, NativeFunction otherwise) : key(property), fallback(otherwise) {}

  [[nodiscard]] std::string describe() const override { return key->describe(); }
  void trace(Tracer& tracer) override { tracer.mark(key); }

  /// The inline cache: where the key was last time. Objects that were built alike have it there too.
  std::uint32_t index = 0;
  String* const key;
  /// For any holder but an object that has the key. It finds the key on top of the instruction's inputs.
  const NativeFunction fallback;
};

}  // namespace lw
