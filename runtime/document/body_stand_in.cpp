#include "runtime/document/body_stand_in.hpp"

#include "runtime/runtime.hpp"

namespace lw {

Object* BodyStandIn::object() {
  if (object_ == nullptr) {
    object_ = runtime_.heap.make<Object>(Mutability::Mutable);
    object_->restrict_additions();  // Some keys belong to the body.
  }
  return object_;
}

const Value& BodyStandIn::body() {
  runtime_.document();  // Making it is what attaches the body.
  return body_;
}

void BodyStandIn::attach(Document& document) {
  DomNode* element = document.body() != nullptr ? document.body() : document.make_element("body");
  element->properties = object();
  if (object_->own_words == nullptr) object_->own_words = runtime_.heap.make<Object>(Mutability::Mutable);
  element->own_words = object_->own_words;
  body_ = Value::of(element);
}

void BodyStandIn::trace(Tracer& tracer) {
  tracer.mark(object_);
  tracer.mark(body_);
}

}  // namespace lw
