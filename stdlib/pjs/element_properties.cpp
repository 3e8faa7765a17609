#include "stdlib/pjs/element_properties.hpp"

#include "runtime/document/inline_styles.hpp"
#include "runtime/document/node_helpers.hpp"
#include "stdlib/js/node_values.hpp"
#include "stdlib/pjs/readable_text.hpp"

namespace lw::pjs {
namespace {

/// One property of one element.
struct Access {
  Runtime& runtime;
  DomNode& element;
  std::string_view name;  // Without its prefix, if it has one.

  [[nodiscard]] Value string(std::string_view text) const { return runtime.string(text); }
  [[nodiscard]] std::string_view text(Value value) const { return js::to_string(runtime, value)->view(); }
  /// The DOM takes null for no content.
  [[nodiscard]] std::string_view content(Value value) const { return value.is<Null>() ? "" : text(value); }
  [[nodiscard]] std::string data_attribute() const { return "data-" + hyphenated(name); }
};

struct Property {
  std::string_view key;          // One that ends in a period is a prefix.
  Value (*read)(const Access&);  // Undefined if it is missing.
  void (*write)(const Access&, Value) = nullptr;
  bool (*belongs_to)(const DomNode&) = nullptr;  // Null if every element has it.
};

bool is_input(const DomNode& element) { return !element.is_svg() && element.name() == "input"; }

bool has_value(const DomNode& element) {
  const std::string name = element.name();
  return !element.is_svg() && (name == "input" || name == "textarea" || name == "select");
}

Value read_flag(const Access& at) { return at.element.attribute(at.name).has_value(); }

void write_flag(const Access& at, Value value) {
  is_truthy(value) ? at.element.set_attribute(at.name, "") : at.element.remove_attribute(at.name);
}

void write_text(const Access& at, Value value) { at.element.set_text_content(at.content(value)); }

Value read_data(const Access& at) {
  const std::optional<std::string> text = at.element.attribute(at.data_attribute());
  return text ? at.string(*text) : Undefined{};
}

Value read_children(const Access& at) { return js::node_list(at.runtime.heap, child_elements(at.element)); }

template <DomNode* (*Find)(const DomNode&)>
Value read_relative(const Access& at) {
  return js::node_value(Find(at.element));
}

constexpr Property properties[] = {
    {"id", [](const Access& at) { return at.string(at.element.attribute("id").value_or("")); },
     [](const Access& at, Value value) { at.element.set_attribute("id", at.text(value)); }},
    {"className", [](const Access& at) { return at.string(at.element.attribute("class").value_or("")); },
     [](const Access& at, Value value) { at.element.set_attribute("class", at.text(value)); }},
    {"hidden", read_flag, write_flag},
    {"disabled", read_flag, write_flag},
    {"textContent", [](const Access& at) { return at.string(at.element.text_content()); }, write_text},
    {"innerText", [](const Access& at) { return at.string(readable_text(at.element)); }, write_text},
    {"innerHTML", [](const Access& at) { return at.string(at.element.inner_html()); },
     [](const Access& at, Value value) { at.element.set_inner_html(at.content(value)); }},
    {"outerHTML", [](const Access& at) { return at.string(at.element.outer_html()); },
     [](const Access& at, Value value) { at.element.set_outer_html(at.content(value)); }},
    {"value", [](const Access& at) { return at.string(at.element.value()); },
     [](const Access& at, Value value) { at.element.set_value(at.content(value)); }, has_value},
    {"checked", [](const Access& at) { return Value(at.element.is_checked()); },
     [](const Access& at, Value value) { at.element.set_checked(is_truthy(value)); }, is_input},
    {"dataset.", read_data,
     [](const Access& at, Value value) { at.element.set_attribute(at.data_attribute(), at.text(value)); }},
    {"style.", [](const Access& at) { return at.string(style_of(at.element, at.name)); },
     [](const Access& at, Value value) { set_style(at.element, at.name, at.content(value)); }},
    {"tagName", [](const Access& at) { return at.string(tag_name(at.element)); }},
    {"children", read_children},
    {"childElementCount",
     [](const Access& at) { return Value(Float{static_cast<double>(child_elements(at.element).size())}); }},
    {"parentElement", read_relative<parent_element>},
    {"firstElementChild", read_relative<first_child_element>},
    {"lastElementChild", read_relative<last_child_element>},
    {"nextElementSibling", read_relative<next_element>},
    {"previousElementSibling", read_relative<previous_element>},
};

/// What follows the first period, or all of a key that has none.
std::string_view name_in(std::string_view key) { return key.substr(key.find('.') + 1); }

const Property* property_named(std::string_view key) {
  const std::string_view name = name_in(key);
  if (name.empty() || name.find('.') != std::string_view::npos) return nullptr;
  if (name.size() < key.size()) key.remove_suffix(name.size());
  for (const Property& property : properties) {
    if (property.key == key) return &property;
  }
  return nullptr;
}

const Property* property_of(const DomNode& element, std::string_view key) {
  const Property* property = property_named(key);
  return property != nullptr && (property->belongs_to == nullptr || property->belongs_to(element)) ? property : nullptr;
}

}  // namespace

bool is_dom_property(std::string_view key) {
  const Property* property = property_named(key);
  return property != nullptr && property->belongs_to == nullptr;
}

std::optional<Value> find_element_property(Runtime& runtime, DomNode& element, const String& key) {
  if (const Property* property = property_of(element, key.view())) {
    const Value value = property->read({runtime, element, name_in(key.view())});
    return value.is<Undefined>() ? std::nullopt : std::optional(value);
  }
  return element.properties != nullptr ? element.properties->own(runtime.heap, key) : std::nullopt;
}

bool store_element_property(Runtime& runtime, DomNode& element, String* key, Value value) {
  if (const Property* property = property_of(element, key->view())) {
    if (property->write != nullptr) property->write({runtime, element, name_in(key->view())}, value);
    return property->write != nullptr;
  }
  js::own_properties(runtime.heap, element).set(runtime, key, value);
  return true;
}

}  // namespace lw::pjs
