// The operand of GetMethod and GetInherited.
#pragma once

#include "runtime/values/function.hpp"
#include "runtime/values/object.hpp"

namespace lw {

/// A polymorphic inline cache. The shape proves that no property hides the method, and a class never changes.
struct MethodCache final : HeapObject {
  MethodCache(String* name, NativeFunction otherwise) : key(name), fallback(otherwise) {}

  [[nodiscard]] std::string describe() const override { return key->describe(); }
  void trace(Tracer& tracer) override {
    tracer.mark(key);
    for (const Entry& entry : entries) {
      Shape::mark(tracer, entry.shape);
      tracer.mark(entry.prototype);
    }
  }

  struct Entry {
    const Shape* shape = nullptr;
    Object* prototype = nullptr;
    Function* method = nullptr;
  };

  /// Null for a miss.
  [[nodiscard]] LW_INLINE Function* find(const Object& receiver) const {
    const auto* prototype = reinterpret_cast<const Object*>(receiver.receiver_class());
    for (const Entry& entry : entries) {
      if (entry.shape == receiver.shape() && entry.prototype == prototype) return entry.method;
    }
    return nullptr;
  }
  void remember(Entry latest) {
    std::copy_backward(entries.begin(), entries.end() - 1, entries.end());
    entries.front() = latest;
  }

  std::array<Entry, 8> entries;
  String* const key;
  /// For a receiver with no such property or method. It gets a copy of the receiver, and the key.
  const NativeFunction fallback;
};

}  // namespace lw
