// What `~onevent` does.
#pragma once

#include <string_view>

#include "runtime/document/document.hpp"

namespace lw::pjs {

/// A program sees an event as a plain object, the same one in each of its handlers.
class EventObjects final : public HeapObject {
 public:
  Object* object_for(Runtime& runtime, Event& event);
  void trace(Tracer& tracer) override;

 private:
  Event* latest_ = nullptr;
  Object* object_ = nullptr;
};

/// Each time the event reaches one of the selected elements, a task runs the block on a copy of the present stack.
void add_handler(Task& task, std::string_view event_type, Function* block, EventObjects& events);

}  // namespace lw::pjs
