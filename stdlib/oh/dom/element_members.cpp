// What elements offer, besides the properties that PJS shares.
#include "stdlib/oh/dom/element_views.hpp"
#include "stdlib/oh/dom/gestures.hpp"
#include "stdlib/oh/dom/insertion.hpp"
#include "stdlib/oh/dom/member_tables.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

using js::MethodCall;

Value append(const MethodCall& call) {
  insert_all(self(call), nodes_or_texts(call), nullptr);
  return Undefined{};
}

Value prepend(const MethodCall& call) {
  insert_all(self(call), nodes_or_texts(call), self(call).first_child());
  return Undefined{};
}

Value replace_children(const MethodCall& call) {
  self(call).set_text_content("");
  return append(call);
}

Value closest(const MethodCall& call) {
  DomNode* element = &self(call);
  while (element != nullptr && !element->matches(call.text(0))) element = parent_element(*element);
  return node_value(element);
}

Value get_attribute(const MethodCall& call) {
  const std::optional<std::string> text = self(call).attribute(call.text(0));
  return text ? Value(call.runtime().string(*text)) : Value();
}

Value set_attribute(const MethodCall& call) {
  if (call.arguments.size() < 2) call.refuse(ErrorKind::Type, "a name and a value");
  self(call).set_attribute(call.text(0), call.text(1));
  return Undefined{};
}

Value remove_attribute(const MethodCall& call) {
  self(call).remove_attribute(call.text(0));
  return Undefined{};
}

Value toggle_attribute(const MethodCall& call) {
  const bool is_present = self(call).attribute(call.text(0)).has_value();
  const bool is_wanted = call.has(1) ? is_truthy(call[1]) : !is_present;
  if (is_wanted && !is_present) self(call).set_attribute(call.text(0), "");
  if (!is_wanted) self(call).remove_attribute(call.text(0));
  return is_wanted;
}

Value get_context(const MethodCall& call) {
  DomNode& canvas = expect_canvas(call.receiver, call.name);
  return call.text(0) == "2d" ? context_of(call.runtime(), canvas) : Value();
}

template <void (*Gesture)(Task&, DomNode&)>
Value perform(const MethodCall& call) {
  Gesture(call.task, self(call));
  return Undefined{};
}

constexpr auto properties_of_elements = std::to_array<Property>({
    {"dataset", [](const Access& it) { return dataset_of(it.task.runtime, it.node); }},
    {"classList", [](const Access& it) { return class_list_of(it.task.runtime, it.node); },
     [](const Access& it) { it.node.set_attribute("class", it.text()); }},
    {"style", [](const Access& it) { return styles_of(it.task.runtime, it.node); },
     [](const Access& it) { it.node.set_attribute("style", it.text_unless_null()); }},
});

constexpr auto methods_of_elements = std::to_array<js::Method>({
    {"append", append},
    {"prepend", prepend},
    {"replaceChildren", replace_children},
    {"closest", closest},
    {"matches", [](const MethodCall& call) -> Value { return self(call).matches(call.text(0)); }},
    {"getAttribute", get_attribute},
    {"setAttribute", set_attribute},
    {"removeAttribute", remove_attribute},
    {"hasAttribute", [](const MethodCall& call) -> Value { return self(call).attribute(call.text(0)).has_value(); }},
    {"toggleAttribute", toggle_attribute},
    {"click", perform<press>},
    {"focus", perform<focus>},
    {"blur", perform<blur>},
    {"getContext", get_context},
});

}  // namespace

Members element_members() { return {properties_of_elements, methods_of_elements}; }

}  // namespace lw::oh
