#include "stdlib/oh/dom/events.hpp"

#include "runtime/code/code.hpp"
#include "runtime/host/browser.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/dom/nodes.hpp"
#include "stdlib/oh/dom/window.hpp"

namespace lw::oh {
namespace {

class FunctionListener final : public Listener {
 public:
  FunctionListener(Function* function, Scope& caller, Binding* latest_event)
      : function_(function), caller_(caller), latest_event_(latest_event) {}

  void handle(Task& task, Event& event) override {
    if (latest_event_ != nullptr) latest_event_->meaning.value = Value::of(&event);
    if (runs_once) event.current_target->remove_listener(event.type, identity());
    task.run([&] {
      task.registers = {};  // `click` may have been called from anywhere.
      task.call(function_, caller_);
    });
  }

  /// A body that reads `event` is a new listener each time that it is added.
  [[nodiscard]] const HeapObject* identity() const override {
    if (latest_event_ != nullptr) return this;
    return function_;
  }

  void trace(Tracer& tracer) override {
    tracer.mark(function_);
    tracer.mark(&caller_);
    tracer.mark(latest_event_);
  }

  bool runs_once = false;

 private:
  Function* function_;
  Scope& caller_;
  Binding* latest_event_;
};

DomNode& holder_of_listeners(Task& task, Value target, std::string_view user) {
  Window* window = Window::from(target);
  return window != nullptr ? window->stand_in(task.runtime) : expect_node(target, user);
}

Function* callback_of(const js::MethodCall& call) {
  if (!call[1].is<Function*>()) call.refuse(ErrorKind::Type, "a type and a function");
  return call[1].as<Function*>();
}

}  // namespace

Listener* make_listener(Task& task, Function* function, Binding* latest_event) {
  return task.heap().make<FunctionListener>(function, task.scope(), latest_event);
}

void listen(Task& task, Value target, std::string_view type, Listener* listener, std::string_view user) {
  if (Browser* browser = task.runtime.host.browser(); browser != nullptr && browser->owns(target)) {
    DomNode* node = DomNode::from(target);
    return node != nullptr ? node->add_listener(type, listener) : browser->listen(task, target, type, *listener);
  }
  DomNode& holder = holder_of_listeners(task, target, user);
  holder.add_listener(type, listener);
  if (Window::from(target) != nullptr || holder.kind() == DomNode::Kind::Document) relay_to_window(task.runtime, type);
}

Value add_event_listener(const js::MethodCall& call) {
  auto* listener = call.heap().make<FunctionListener>(callback_of(call), call.task.scope(), nullptr);
  listener->runs_once = is_truthy(find_member(call.task, call[2], *call.runtime().string("once")).value_or(Value()));
  listen(call.task, call.receiver, call.text(0), listener, call.name);
  return Undefined{};
}

Value remove_event_listener(const js::MethodCall& call) {
  holder_of_listeners(call.task, call.receiver, call.name).remove_listener(call.text(0), callback_of(call));
  return Undefined{};
}

std::optional<Value> event_property(Task& task, const Event& event, std::string_view name) {
  if (name == "type") return task.runtime.string(event.type);
  if (name == "target") return Value::of(&event.target);
  if (name == "currentTarget")
    return event.current_target == nullptr ? Value() : window_or_node(task.runtime, *event.current_target);
  if (name == "key" && event.key) return task.runtime.string(*event.key);
  if (name == "defaultPrevented") return event.is_default_prevented;
  return std::nullopt;
}

std::optional<Value> call_event_method(Event& event, std::string_view name) {
  if (name != "preventDefault" && name != "stopPropagation") return std::nullopt;
  (name == "preventDefault" ? event.is_default_prevented : event.is_stopped) = true;
  return Undefined{};
}

}  // namespace lw::oh
