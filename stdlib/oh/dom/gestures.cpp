#include "stdlib/oh/dom/gestures.hpp"

#include "core/on_exit.hpp"
#include "runtime/document/user_events.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

constexpr std::string_view pressed_key = "pressed";  // On an element.
constexpr std::string_view focused_key = "focused";  // On the document.

bool is_control(const DomNode& element) { return is_one_of(element, "button input select textarea"); }
bool is_disabled(const DomNode& element) { return is_control(element) && element.attribute("disabled"); }

bool takes_focus(const DomNode& element) {
  const bool is_link = is_one_of(element, "a") && element.attribute("href");
  return !is_disabled(element) && (is_control(element) || is_link || element.attribute("tabindex"));
}

DomNode* focused(Runtime& runtime) { return DomNode::from(companion(runtime, runtime.document().root(), focused_key)); }

void dispatch_without_bubbling(Task& task, DomNode& target, const std::string& type) {
  const Root<Event> event(task.runtime, task.heap().make<Event>(type, target));
  event->bubbles = event->is_cancelable = false;
  target.dispatch(task, *event);
}

}  // namespace

void press(Task& task, DomNode& element) {
  Runtime& runtime = task.runtime;
  // As in a browser, a listener cannot click the element whose click it is handling.
  if (!companion(runtime, element, pressed_key).is<Null>()) return;
  const Root<DomNode> kept(runtime, &element);
  set_companion(runtime, element, pressed_key, true);
  const OnExit release([&] { set_companion(runtime, element, pressed_key, Value()); });
  click(task, element);
}

void focus(Task& task, DomNode& element) {
  DomNode& root = task.runtime.document().root();
  DomNode* previous = focused(task.runtime);
  if (previous == &element || !takes_focus(element) || !is_within(element, root)) return;
  const Root<DomNode> kept(task.runtime, &element);
  if (previous != nullptr && is_within(*previous, root)) blur(task, *previous);
  set_companion(task.runtime, root, focused_key, Value::of(&element));
  dispatch_without_bubbling(task, element, "focus");
}

void blur(Task& task, DomNode& element) {
  if (focused(task.runtime) != &element) return;
  set_companion(task.runtime, task.runtime.document().root(), focused_key, Value());
  dispatch_without_bubbling(task, element, "blur");
}

DomNode* active_element(Runtime& runtime) {
  DomNode* element = focused(runtime);
  return element != nullptr && is_connected(*element) ? element : runtime.document().body();
}

}  // namespace lw::oh
