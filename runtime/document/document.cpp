#include "runtime/document/document.hpp"

#include "runtime/heap/tracer.hpp"
#include "runtime/values/array.hpp"
#include "runtime/values/object.hpp"

namespace lw {

void Event::trace(Tracer& tracer) {
  tracer.mark(&target);
  tracer.mark(current_target);
}

Array* DomNode::child_list(Heap& list_heap, Children which) {
  std::vector<Value> children;
  for (DomNode* child = first_child(); child != nullptr; child = child->next_sibling()) {
    if (which == Children::All || child->is_element()) children.push_back(Value::of(child));
  }
  return Array::make(list_heap, children, Mutability::Mutable);
}

void DomNode::trace(Tracer& tracer) {
  Selectable::trace(tracer);
  tracer.mark(properties);
  tracer.mark(window);
}

}  // namespace lw
