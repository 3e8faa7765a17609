#include "stdlib/oh/dom/events.hpp"

#include "core/text/word_list.hpp"
#include "runtime/code/code.hpp"
#include "runtime/host/browser.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/js_values/dom/browser_only.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/dom/nodes.hpp"
#include "stdlib/oh/dom/window.hpp"

namespace lw::oh {
namespace {

class FunctionListener final : public Listener {
 public:
  FunctionListener(Task& task, Function* function, Binding* latest_event)
      : function_(function),
        callback_(as_callback(task, function)),
        caller_(task.scope()),
        latest_event_(latest_event) {}

  void handle(Task& task, Event& event) override {
    if (latest_event_ != nullptr) latest_event_->meaning.value = Value::of(&event);
    if (runs_once) event.current_target->remove_listener(event.type, identity(), captures);
    task.run([&] {
      task.registers = {};  // `click` may have been called from anywhere.
      task.call(callback_, caller_);
    });
  }

  /// A body that reads `event` is a new listener each time that it is added.
  [[nodiscard]] const HeapObject* identity() const override {
    if (latest_event_ != nullptr) return this;
    return function_;
  }

  void trace(Tracer& tracer) override {
    tracer.mark(function_);
    tracer.mark(callback_);
    tracer.mark(&caller_);
    tracer.mark(latest_event_);
  }

  bool runs_once = false;

 private:
  Function* function_;
  Function* callback_;
  Scope& caller_;
  Binding* latest_event_;
};

Function* callback_of(const js::MethodCall& call) {
  if (!call[1].is<Function*>()) call.refuse(ErrorKind::Type, "a type and a function");
  return call[1].as<Function*>();
}

bool has_option(const js::MethodCall& call, std::string_view name) {
  return call[2].is<Object*>() && is_truthy(member(call.task, call[2], name));
}

/// The third argument is the flag itself, or an object of options.
bool captures(const js::MethodCall& call) {
  return call[2].heap_object() == nullptr || call[2].is<String*>() ? is_truthy(call[2]) : has_option(call, "capture");
}

/// What lw knows of the keyboard and the mouse: an event from `--fire` or `click` has no other key or button held.
std::optional<Value> device_property(const Event& event, std::string_view name) {
  const bool is_click = event.type == "click";
  if (has_word("altKey ctrlKey metaKey shiftKey", name) && (is_click || event.key)) return false;
  if (has_word("isComposing repeat", name) && event.key) return false;
  if (has_word("button buttons", name) && is_click) return js::number_value(0);
  return std::nullopt;
}

}  // namespace

DomNode& holder_of_listeners(Task& task, Value target, std::string_view user) {
  Window* window = Window::from(target);
  return window != nullptr ? window->stand_in(task.runtime) : expect_node(target, user);
}

Listener* make_listener(Task& task, Function* function, Binding* latest_event) {
  return task.heap().make<FunctionListener>(task, function, latest_event);
}

void listen(Task& task, Value target, std::string_view type, Listener* listener, std::string_view user) {
  if (Browser* browser = task.runtime.host.browser(); browser != nullptr && browser->owns(target)) {
    DomNode* node = DomNode::from(target);
    return node != nullptr ? node->add_listener(type, listener) : browser->listen(task, target, type, *listener);
  }
  holder_of_listeners(task, target, user).add_listener(type, listener);
}

Value add_event_listener(const js::MethodCall& call) {
  auto* listener = call.heap().make<FunctionListener>(call.task, callback_of(call), nullptr);
  if (has_option(call, "signal")) throw Error{ErrorKind::Type, "The option `signal' exists only in a browser."};
  listener->captures = captures(call);
  listener->is_passive = has_option(call, "passive");
  listener->runs_once = has_option(call, "once");
  listen(call.task, call.receiver, call.text(0), listener, call.name);
  return Undefined{};
}

Value remove_event_listener(const js::MethodCall& call) {
  holder_of_listeners(call.task, call.receiver, call.name)
      .remove_listener(call.text(0), callback_of(call), captures(call));
  return Undefined{};
}

std::optional<Value> event_property(Task& task, const Event& event, std::string_view name) {
  if (name == "type") return task.runtime.string(event.type);
  if (name == "target") return Value::of(&event.target);
  if (name == "currentTarget")
    return event.current_target == nullptr ? Value() : window_or_node(task.runtime, *event.current_target);
  if (name == "key" && event.key) return task.runtime.string(*event.key);
  if (name == "defaultPrevented") return event.is_default_prevented;
  if (name == "bubbles") return event.bubbles;
  if (name == "cancelable") return event.is_cancelable;
  if (name == "eventPhase") return js::number_value(static_cast<std::size_t>(event.phase));
  js::refuse_if_browser_only("#event", name, js::MemberUse::Read);
  return device_property(event, name);
}

std::optional<Value> call_event_method(Event& event, std::string_view name) {
  if (name == "preventDefault") {
    if (event.is_cancelable && !event.is_in_passive_listener) event.is_default_prevented = true;
  } else if (name == "stopPropagation") {
    event.is_stopped = true;
  } else if (name == "stopImmediatePropagation") {
    event.is_stopped = event.is_stopped_immediately = true;
  } else {
    return std::nullopt;
  }
  return Undefined{};
}

}  // namespace lw::oh
