#include "runtime/document/document.hpp"

#include "runtime/heap/tracer.hpp"
#include "runtime/values/object.hpp"

namespace lw {

void Event::trace(Tracer& tracer) {
  tracer.mark(&target);
  tracer.mark(current_target);
}

void DomNode::trace(Tracer& tracer) {
  Selectable::trace(tracer);
  tracer.mark(properties);
  tracer.mark(window);
}

}  // namespace lw
