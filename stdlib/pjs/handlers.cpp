#include "stdlib/pjs/handlers.hpp"

#include "runtime/events/waiting.hpp"
#include "runtime/host/browser.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/pjs/elements.hpp"

namespace lw::pjs {
namespace {

Object* make_event_object(Runtime& runtime, Event& event) {
  Object* object = js::make_object(runtime.heap);
  object->set(runtime, runtime.symbol("type")->name(), runtime.string(event.type));
  object->set(runtime, runtime.symbol("target")->name(), Value::of(&event.target));
  if (event.key) object->set(runtime, runtime.symbol("key")->name(), runtime.string(*event.key));
  if (Browser* browser = runtime.host.browser()) browser->add_stand_in(*object, Value::of(&event));
  return object;
}

class Handler final : public Listener {
 public:
  Handler(Scope& scope, Function* block, Array* stack, EventObjects& events)
      : scope_(scope), block_(block), stack_(stack), events_(events) {}

  void handle(Task& task, Event& event) override {
    const std::span<const Value> saved = stack_->elements.items(task.heap());
    std::vector<Value> stack(saved.begin(), saved.end());
    stack.emplace_back(events_.object_for(task.runtime, event));
    task.runtime.events().enqueue(make_guest_task(scope_, Value::of(event.current_target), block_, stack));
  }

  void trace(Tracer& tracer) override {
    tracer.mark_all(std::initializer_list<HeapObject*>{&scope_, block_, stack_, &events_});
  }

 private:
  Scope& scope_;
  Function* block_;
  Array* stack_;
  EventObjects& events_;
};

}  // namespace

Object* EventObjects::object_for(Runtime& runtime, Event& event) {
  if (std::exchange(latest_, &event) != &event) object_ = make_event_object(runtime, event);
  return object_;
}

void EventObjects::trace(Tracer& tracer) {
  tracer.mark(latest_);
  tracer.mark(object_);
}

void add_handler(Task& task, std::string_view event_type, Function* block, EventObjects& events) {
  Array* stack = Array::make(task.heap(), task.top_values(task.depth()));
  for (DomNode* element : selected_elements(task))
    element->add_listener(event_type, task.heap().make<Handler>(task.scope(), block, stack, events));
}

}  // namespace lw::pjs
