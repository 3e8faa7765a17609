#include "stdlib/oh/dom/window.hpp"

#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

constexpr std::string_view stand_in_key = "stand-in";  // On the document.
constexpr std::string_view window_key = "window";      // On the stand-in.

class Relay final : public Listener {
 public:
  explicit Relay(DomNode& stand_in) : stand_in_(stand_in) {}

  void handle(Task& task, Event& event) override {
    if (!event.is_stopped) stand_in_.dispatch(task, event);
  }
  [[nodiscard]] const HeapObject* identity() const override { return &stand_in_; }
  void trace(Tracer& tracer) override { tracer.mark(&stand_in_); }

 private:
  DomNode& stand_in_;
};

DomNode* known_stand_in(Runtime& runtime) {
  return DomNode::from(companion(runtime, runtime.document().root(), stand_in_key));
}

}  // namespace

std::optional<Value> Window::get(Task& task, std::string_view name) {
  return name == "document" ? Value::of(&task.runtime.document().root()) : globals_->get(task, name);
}

std::optional<Value> Window::call(Task& task, std::string_view name, std::span<const Value> arguments) {
  const js::MethodCall call{task, Value::of(this), name, arguments};
  if (name == "addEventListener") return add_event_listener(call);
  if (name == "removeEventListener") return remove_event_listener(call);
  return globals_->call(task, name, arguments);
}

DomNode& Window::stand_in(Runtime& runtime) {
  if (DomNode* known = known_stand_in(runtime)) return *known;
  DomNode* made = runtime.document().make_element("window");
  set_companion(runtime, runtime.document().root(), stand_in_key, Value::of(made));
  set_companion(runtime, *made, window_key, Value::of(this));
  return *made;
}

void relay_to_window(Runtime& runtime, std::string_view type) {
  DomNode* stand_in = known_stand_in(runtime);
  if (stand_in == nullptr) return;
  DomNode& root = runtime.document().root();
  root.remove_listener(type, stand_in);
  root.add_listener(type, runtime.heap.make<Relay>(*stand_in));
}

Value window_or_node(Runtime& runtime, DomNode& node) {
  const Value window = companion(runtime, node, window_key);
  return window.is<Null>() ? Value::of(&node) : window;
}

}  // namespace lw::oh
