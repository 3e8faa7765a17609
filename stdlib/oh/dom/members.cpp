#include "stdlib/oh/dom/members.hpp"

#include "runtime/dialect/semantics.hpp"
#include "stdlib/js_values/dom/browser_only.hpp"
#include "stdlib/js_values/dom/element_properties.hpp"
#include "stdlib/js_values/methods.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/oh/dom/browser_members.hpp"
#include "stdlib/oh/dom/event_handlers.hpp"
#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/member_tables.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

std::array<Members, 3> members_of(const DomNode& node) {
  if (node.is_element()) return {node_members(), element_members(), container_members()};
  if (node.kind() == DomNode::Kind::Document) return {node_members(), document_members(), container_members()};
  return {node_members(), text_members()};
}

const Property* built_in_property(const DomNode& node, std::string_view name) {
  for (const Members& members : members_of(node)) {
    if (const Property* property = js::property_among(members.properties, node, name)) return property;
  }
  return node.is_element() ? js::element_property(node, name) : nullptr;
}

std::optional<Value> find_in_node(Task& task, DomNode& node, const String& key) {
  if (const Property* property = built_in_property(node, key.view())) return property->get({task, node, key.view()});
  const std::optional<Value> own = node.properties == nullptr ? std::nullopt : node.properties->own(task.heap(), key);
  if (!own) js::refuse_if_browser_only(node, key.view(), js::MemberUse::Read);
  return own;
}

/// As in JavaScript, a store into what is only for reading does nothing.
void store_in_node(Task& task, DomNode& node, String* key, Value value) {
  if (const Property* property = built_in_property(node, key->view())) {
    if (property->set != nullptr) property->set({task, node, key->view(), value});
    return;
  }
  js::refuse_if_browser_only(node, key->view(), js::MemberUse::Store);
  own_properties(task.heap(), node).set(task.runtime, key, value);
}

Event* event_in(Value value) { return dynamic_cast<Event*>(value.get_if<Handle>()); }

bool is_nullish(Value value) { return value.is<Null>() || value.is<Undefined>(); }

std::string_view type_of(Task& task, Value value) { return task.scope().dialect.semantics().name_of(value.type()); }

[[noreturn]] void lacks(Task& task, Value holder, const String& key) {
  throw Error{ErrorKind::Type, fmt::format("This {} has no property `{}'.", type_of(task, holder), key.view())};
}

}  // namespace

std::optional<Value> find_member(Task& task, Value holder, const String& key) {
  if (auto* object = holder.get_if<Object>()) return object->own(task.heap(), key);
  if (Browser* browser = task.runtime.host.browser()) return find_in_browser(task, *browser, holder, key);
  if (is_event_handler(holder, key.view())) return event_handler(task, holder, key.view());
  if (DomNode* node = DomNode::from(holder)) return find_in_node(task, *node, key);
  if (const Event* event = event_in(holder)) return event_property(task, *event, key.view());
  return js::find_property(task, holder, key, js::StringUnit::Utf16);
}

bool store_member(Task& task, Value holder, String* key, Value value) {
  if (Browser* browser = task.runtime.host.browser()) return store_in_browser(task, *browser, holder, key, value);
  if (is_event_handler(holder, key->view())) {
    set_event_handler(task, holder, key->view(), value);
  } else if (DomNode* node = DomNode::from(holder)) {
    store_in_node(task, *node, key, value);
  } else {
    if (event_in(holder) != nullptr) js::refuse_if_browser_only("#event", key->view(), js::MemberUse::Store);
    return js::store_property(task, holder, key, value, true);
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

Value read_property(Task& task, Value holder, const String& key) {
  if (is_nullish(holder)) lacks(task, holder, key);
  return find_member(task, holder, key).value_or(Undefined{});
}

Value read_inner_property(Task& task, Value holder, const String& key) {
  if (is_nullish(holder) || holder.is<String*>() || holder.is_number()) lacks(task, holder, key);
  const std::optional<Value> property = find_member(task, holder, key);
  if (!property) lacks(task, holder, key);
  return *property;
}

void write_property(Task& task, Value holder, String* key, Value value) {
  if (holder.is<String*>() || holder.is_number() || holder.is<Boolean>()) return;
  if (is_nullish(holder) || !store_member(task, holder, key, value))
    throw Error{ErrorKind::Type,
                fmt::format("Cannot set the property `{}' of this {}.", key->view(), type_of(task, holder))};
}

Value member(Task& task, Value holder, std::string_view name) {
  return find_member(task, holder, *task.runtime.string(name)).value_or(Undefined{});
}

Value call(Task& task, Value receiver, std::string_view name, std::initializer_list<Value> arguments) {
  return call_member(task, receiver, name, {arguments.begin(), arguments.size()}).value_or(Undefined{});
}

}  // namespace lw::oh
