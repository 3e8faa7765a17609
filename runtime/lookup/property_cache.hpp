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
    Shape::mark(tracer, addition.before);
    Shape::mark(tracer, addition.after);
    tracer.holds_weak_references(*this);
  }
  void forget_dead(const Tracer& tracer) override {
    for (Entry& entry : entries) {
      if (entry.shape != nullptr && !tracer.is_marked(entry.shape)) entry = {};
    }
  }

  /// Where objects of one shape have the key.
  struct Entry {
    const Shape* shape = nullptr;
    std::uint32_t index = 0;
  };

  /// Null for a miss. Most places see one shape, so the latest is tried apart from the rest.
  [[nodiscard]] LW_INLINE const Entry* find(const Shape* shape) const {
    if (entries.front().shape == shape) [[likely]]
      return entries.data();
    for (const Entry& entry : std::span(entries).subspan<1>()) {
      if (entry.shape == shape) return &entry;
    }
    return nullptr;
  }
  void remember(Entry latest) {
    if (find(latest.shape) != nullptr) return;
    std::copy_backward(entries.begin(), entries.end() - 1, entries.end());
    entries.front() = latest;
  }

  std::array<Entry, 4> entries;  // A polymorphic inline cache.
  /// How an object's shape has last changed here, as it gained the key.
  struct Addition {
    const Shape* before = nullptr;
    Shape* after = nullptr;
  };
  Addition addition;
  String* const key;
  /// Whether an object that lacks the key, and adds keys freely, simply gains it.
  bool adds_key = false;
  Specialiser specialiser = nullptr;
  /// For any other holder. It finds the key on top of the instruction's inputs.
  const NativeFunction fallback;
};

}  // namespace lw
