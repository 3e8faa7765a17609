// A place in code that looks a word up, with its inline cache: what it has found there for each class of receiver.
#pragma once

#include "runtime/lookup/scope.hpp"
#include "runtime/values/object.hpp"

namespace lw {

/// One method of a polymorphic inline cache. It is on the heap because most sites never find one.
struct InlineCacheEntry final : HeapObject {
  InlineCacheEntry(ReceiverClass receiver, Object* first_prototype, InlineCacheEntry* older)
      : receiver_class(receiver), prototype(first_prototype), next(older) {}

  void trace(Tracer& tracer) override {
    tracer.mark(prototype);
    meaning.trace(tracer);
    tracer.mark(next);
  }

  ReceiverClass receiver_class;
  Object* prototype;  // Keeps the address in `receiver class` from being used again.
  Meaning meaning;    // Unknown if the prototypes have no such word.
  InlineCacheEntry* next;
};

struct CallSite {
  static constexpr ReceiverClass nothing_cached = receiver_class_of(static_cast<Type>(type_count));

  /// The word's meaning while `top` is on top of the stack, or null on an empty one.
  const Meaning& look_up(Value top);

  /// Whether it has an entry for values like this one.
  [[nodiscard]] bool has_met(Value top) const;

  void trace(Tracer& tracer) const {
    tracer.mark(scope);
    tracer.mark(binding);
    tracer.mark(methods);
  }

  Scope* scope = nullptr;
  Binding* binding = nullptr;  // Null at a site that only calls quotes.
  // The monomorphic inline cache: a guard, and the meaning that holds for as long as it passes.
  ReceiverClass receiver_class = nothing_cached;
  const Meaning* meaning = nullptr;
  InlineCacheEntry* methods = nullptr;
  std::uint8_t lessons_left = 4;  // How often optimised code may yet be made again for a new class of receiver.
  bool is_polymorphic = false;    // It has seen values with different prototypes.
};

/// A quote in a prototype is called. Any other property is pushed.
Meaning method_meaning(Value property, Scope& scope);

}  // namespace lw
