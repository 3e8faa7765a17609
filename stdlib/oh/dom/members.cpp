#include "stdlib/oh/dom/members.hpp"

#include "stdlib/js/methods.hpp"
#include "stdlib/js/properties.hpp"
#include "stdlib/oh/dom/browser_members.hpp"
#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/member_tables.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

std::array<Members, 3> members_of(const DomNode& node) {
  if (node.is_element()) return {node_members(), element_members(), container_members()};
  if (node.kind() == DomNode::Kind::Document) return {node_members(), document_members(), container_members()};
  return {node_members()};
}

const Property* built_in_property(const DomNode& node, std::string_view name) {
  for (const Members& members : members_of(node)) {
    for (const Property& property : members.properties) {
      if (property.name == name && (property.tags.empty() || is_one_of(node, property.tags))) return &property;
    }
  }
  return nullptr;
}

Event* event_in(Value value) { return dynamic_cast<Event*>(value.get_if<Handle>()); }

}  // namespace

std::optional<Value> find_member(Task& task, Value holder, const String& key) {
  if (Browser* browser = task.runtime.host.browser()) return find_in_browser(task, *browser, holder, key);
  if (DomNode* node = DomNode::from(holder)) {
    if (const Property* property = built_in_property(*node, key.view()))
      return property->get({task, *node, key.view()});
    return node->properties == nullptr ? std::nullopt : node->properties->own(task.heap(), key);
  }
  if (const Event* event = event_in(holder)) return event_property(task, *event, key.view());
  return js::find_property(task, holder, key, js::StringUnit::Utf16);
}

bool store_member(Task& task, Value holder, String* key, Value value) {
  if (Browser* browser = task.runtime.host.browser()) return store_in_browser(task, *browser, holder, key, value);
  DomNode* node = DomNode::from(holder);
  if (node == nullptr) return js::store_property(task, holder, key, value, true);
  const Property* property = built_in_property(*node, key->view());
  if (property == nullptr) {
    own_properties(task.heap(), *node).set(task.runtime, key, value);
  } else if (property->set != nullptr) {
    property->set({task, *node, key->view(), value});
  }
  return true;
}

std::optional<Value> call_member(Task& task, Value receiver, std::string_view name, std::span<const Value> arguments) {
  if (Browser* browser = task.runtime.host.browser()) return call_in_browser(task, *browser, receiver, name, arguments);
  if (const DomNode* node = DomNode::from(receiver)) {
    for (const Members& members : members_of(*node)) {
      if (std::optional<Value> result = js::dispatch(members.methods, {task, receiver, name, arguments})) return result;
    }
    return std::nullopt;
  }
  if (Event* event = event_in(receiver)) return call_event_method(*event, name);
  return js::call_method(task, receiver, name, arguments);
}

Value member(Task& task, Value holder, std::string_view name) {
  return find_member(task, holder, *task.runtime.string(name)).value_or(Undefined{});
}

Value call(Task& task, Value receiver, std::string_view name, std::initializer_list<Value> arguments) {
  return call_member(task, receiver, name, {arguments.begin(), arguments.size()}).value_or(Undefined{});
}

}  // namespace lw::oh
