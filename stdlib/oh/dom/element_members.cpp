// What elements offer.
#include <charconv>

#include "core/text/split.hpp"
#include "stdlib/oh/dom/element_views.hpp"
#include "stdlib/oh/dom/gestures.hpp"
#include "stdlib/oh/dom/insertion.hpp"
#include "stdlib/oh/dom/member_tables.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

using js::MethodCall;

std::string_view attribute_behind(const Access& it) {
  return it.name == "className" || it.name == "classList" ? "class" : it.name;
}

Value text_attribute(const Access& it) { return it.string(it.node.attribute(attribute_behind(it)).value_or("")); }
void set_text_attribute(const Access& it) { it.node.set_attribute(attribute_behind(it), it.text()); }

Value flag(const Access& it) { return it.node.attribute(it.name).has_value(); }
void set_flag(const Access& it) {
  is_truthy(it.value) ? it.node.set_attribute(it.name, "") : it.node.remove_attribute(it.name);
}

Value control_type(const Access& it) {
  return it.string(it.node.attribute("type").value_or(it.node.name() == "input" ? "text" : "submit"));
}

std::int32_t usual_size(const Access& it) { return it.name == "width" ? 300 : 150; }

Value canvas_size(const Access& it) {
  const std::string written(trim(it.node.attribute(it.name).value_or("")));
  std::int32_t size = -1;
  std::from_chars(written.data(), written.data() + written.size(), size);
  return Float{static_cast<double>(size < 0 ? usual_size(it) : size)};
}

void set_canvas_size(const Access& it) {
  const double number = js::to_number(it.task.heap(), it.value);
  const double size = std::isfinite(number) ? std::trunc(number) : 0;
  const bool fits = size >= 0 && size <= std::numeric_limits<std::int32_t>::max();
  it.node.set_attribute(it.name, std::to_string(fits ? static_cast<std::int32_t>(size) : usual_size(it)));
}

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

constexpr auto properties = std::to_array<Property>({
    {"tagName", [](const Access& it) { return it.string(tag_name(it.node)); }},
    {"innerHTML", [](const Access& it) { return it.string(it.node.inner_html()); },
     [](const Access& it) { it.node.set_inner_html(it.text_unless_null()); }},
    {"outerHTML", [](const Access& it) { return it.string(it.node.outer_html()); },
     [](const Access& it) { it.node.set_outer_html(it.text_unless_null()); }},
    {"children", [](const Access& it) { return node_list(it.task.heap(), child_elements(it.node)); }},
    {"childElementCount", [](const Access& it) { return js::number_value(child_elements(it.node).size()); }},
    {"firstElementChild", [](const Access& it) { return node_value(first_child_element(it.node)); }},
    {"lastElementChild", [](const Access& it) { return node_value(last_child_element(it.node)); }},
    {"nextElementSibling", [](const Access& it) { return node_value(next_element(it.node)); }},
    {"previousElementSibling", [](const Access& it) { return node_value(previous_element(it.node)); }},
    {"dataset", [](const Access& it) { return dataset_of(it.task.runtime, it.node); }},
    {"classList", [](const Access& it) { return class_list_of(it.task.runtime, it.node); }, set_text_attribute},
    {"style", [](const Access& it) { return styles_of(it.task.runtime, it.node); }, set_text_attribute},
    {"id", text_attribute, set_text_attribute},
    {"className", text_attribute, set_text_attribute},
    {"title", text_attribute, set_text_attribute},
    {"name", text_attribute, set_text_attribute,
     "a button details embed fieldset form iframe img input map meta object output param select slot textarea"},
    {"type", control_type, set_text_attribute, "button input"},
    {"type", text_attribute, set_text_attribute, "a embed li link object ol script source style ul"},
    {"placeholder", text_attribute, set_text_attribute, "input textarea"},
    {"href", text_attribute, set_text_attribute, "a area base link"},
    {"src", text_attribute, set_text_attribute, "audio embed iframe img input script source track video"},
    {"alt", text_attribute, set_text_attribute, "area img input"},
    {"hidden", flag, set_flag},
    {"disabled", flag, set_flag, "button fieldset input link optgroup option select textarea"},
    {"width", canvas_size, set_canvas_size, "canvas"},
    {"height", canvas_size, set_canvas_size, "canvas"},
    {"value", [](const Access& it) { return it.string(it.node.value()); },
     [](const Access& it) { it.node.set_value(it.text_unless_null()); }, "button input option select textarea"},
    {"value", [](const Access& it) { return it.string(it.node.text_content()); },
     [](const Access& it) { it.node.set_text_content(it.text()); }, "output"},
    {"checked", [](const Access& it) -> Value { return it.node.is_checked(); },
     [](const Access& it) { it.node.set_checked(is_truthy(it.value)); }, "input"},
});

constexpr auto methods = std::to_array<js::Method>({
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

Members element_members() { return {properties, methods}; }

}  // namespace lw::oh
