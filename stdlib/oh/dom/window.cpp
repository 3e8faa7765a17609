#include "stdlib/oh/dom/window.hpp"

#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

constexpr std::string_view window_key = "window";  // On the stand-in.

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
  DomNode& root = runtime.document().root();
  if (root.window == nullptr) {
    root.window = runtime.document().make_element("window");
    set_companion(runtime, *root.window, window_key, Value::of(this));
  }
  return *root.window;
}

Value window_or_node(Runtime& runtime, DomNode& node) {
  const Value window = companion(runtime, node, window_key);
  return window.is<Null>() ? Value::of(&node) : window;
}

}  // namespace lw::oh
