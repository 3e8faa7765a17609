// The plain object that holds the body's own properties and words.
//
// A program may be given it in the body's place. Variables that are kept there then have the speed of any object's
// properties, and a program that uses the body for nothing else makes no document.
#pragma once

#include "runtime/document/document.hpp"

namespace lw {

class BodyStandIn final : public HeapObject {
 public:
  explicit BodyStandIn(Runtime& runtime) : runtime_(runtime) {}

  /// Made on first use.
  Object* object();
  [[nodiscard]] bool is(Value value) const { return value.is<Object*>() && value.as<Object*>() == object_; }
  /// The element that it stands for. This makes the document, if there is none yet.
  const Value& body();
  /// Shares its properties and words with the body of a document that has just been made.
  void attach(Document& document);

  void trace(Tracer& tracer) override;

 private:
  Runtime& runtime_;
  Object* object_ = nullptr;
  Value body_;
};

}  // namespace lw
