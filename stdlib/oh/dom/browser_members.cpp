#include "stdlib/oh/dom/browser_members.hpp"

#include <algorithm>

#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/methods.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

/// lw's own methods, such as `JSON.stringify`, cannot see inside one of these.
bool is_opaque(const Browser& browser, Value value) { return browser.owns(value) && DomNode::from(value) == nullptr; }

/// A node keeps its plain listeners itself, so that the collector can see a cycle through one.
std::optional<Value> call_node_method(Browser& browser, const js::MethodCall& call) {
  if (call[1].is<Function*>() && call.name == "addEventListener" && !call.has(2)) return add_event_listener(call);
  if (call[1].is<Function*>() && call.name == "removeEventListener") remove_event_listener(call);
  return browser.call(call.task, call.receiver, call.name, call.arguments);
}

}  // namespace

void extend_globals(Task& task, Browser& browser, Value window) {
  const Value real_window = browser.window(task);
  for (const std::string_view name :
       {"console", "Array", "Date", "JSON", "Math", "Number", "Object", "Promise", "String"}) {
    const std::optional<Value> own = js::host_object(window)->get(task, name);
    const std::optional<Value> real = browser.get(task, real_window, name);
    if (own && real) browser.add_stand_in(*own->heap_object(), *real);
  }
  browser.add_stand_in(*window.heap_object(), real_window);
}

std::optional<Value> find_in_browser(Task& task, Browser& browser, Value holder, const String& key) {
  const DomNode* node = DomNode::from(holder);
  const std::optional<Value> own = node != nullptr && node->properties != nullptr
                                       ? node->properties->own(task.heap(), key)
                                       : js::find_property(task, holder, key, js::StringUnit::Utf16);
  return own || !browser.owns(holder) ? own : browser.get(task, holder, key.view());
}

bool store_in_browser(Task& task, Browser& browser, Value holder, String* key, Value value) {
  if (!browser.owns(holder)) return js::store_property(task, holder, key, value, true);
  if (DomNode* node = DomNode::from(holder)) {
    // It keeps what could refer back to it too, for the same reason as its listeners.
    const bool is_kept = node->properties != nullptr && node->properties->has_own(*key);
    const bool has_references = value.is<Array*>() || value.is<Object*>() || value.is<Function*>();
    if (is_kept || (has_references && !browser.get(task, holder, key->view()))) {
      own_properties(task.heap(), *node).set(task.runtime, key, value);
      return true;
    }
  }
  browser.set(task, holder, key->view(), value);
  return true;  // JavaScript passes over a store into what is only for reading.
}

std::optional<Value> call_in_browser(Task& task, Browser& browser, Value receiver, std::string_view name,
                                     std::span<const Value> arguments) {
  if (DomNode::from(receiver) != nullptr) return call_node_method(browser, {task, receiver, name, arguments});
  const bool is_owned = browser.owns(receiver);
  const bool needs_browser =
      name.ends_with("EventListener") ||
      std::any_of(arguments.begin(), arguments.end(), [&](Value each) { return is_opaque(browser, each); });
  const bool is_constant = receiver.is<String*>() || receiver.is_number();  // So a copy of it will do.
  if (!(is_owned || is_constant)) return js::call_method(task, receiver, name, arguments);
  const std::optional<Value> own = needs_browser ? std::nullopt : js::call_method(task, receiver, name, arguments);
  return own ? own : browser.call(task, receiver, name, arguments);
}

}  // namespace lw::oh
