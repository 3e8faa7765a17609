#include "stdlib/pjs/element_properties.hpp"

#include <algorithm>
#include <array>

#include "runtime/document/inline_styles.hpp"
#include "runtime/document/readable_text.hpp"
#include "stdlib/js_values/dom/element_properties.hpp"
#include "stdlib/js_values/node_values.hpp"

namespace lw::pjs {
namespace {

using js::Access;
using js::Property;

/// Properties are a program's variables, so these are the only shared ones that it cannot take for its own.
constexpr auto reserved_names = std::to_array<std::string_view>(
    {"id", "className", "hidden", "innerHTML", "outerHTML", "tagName", "children", "childElementCount", "parentElement",
     "firstElementChild", "lastElementChild", "nextElementSibling", "previousElementSibling"});

bool is_reserved(std::string_view key) {
  return std::find(reserved_names.begin(), reserved_names.end(), key) != reserved_names.end();
}

bool is_control_state(const DomNode& element, std::string_view key) {
  return (key == "value" && is_one_of(element, "input select textarea")) ||
         (key == "checked" && is_one_of(element, "input"));
}

void set_text(const Access& it) { it.node.set_text_content(it.text_unless_null()); }

void set_disabled(const Access& it) {
  is_truthy(it.value) ? it.node.set_attribute("disabled", "") : it.node.remove_attribute("disabled");
}

std::string data_attribute(const Access& it) { return "data-" + hyphenated(it.name); }

Value data(const Access& it) {
  const std::optional<std::string> text = it.node.attribute(data_attribute(it));
  return text ? it.string(*text) : Undefined{};
}

/// Those that PJS has in a way of its own. A name that ends in a period is a prefix. Undefined is a missing value.
constexpr auto element_properties = std::to_array<Property>({
    {"disabled", [](const Access& it) -> Value { return it.node.attribute("disabled").has_value(); }, set_disabled},
    {"textContent", [](const Access& it) { return it.string(it.node.text_content()); }, set_text},
    {"innerText", [](const Access& it) { return it.string(readable_text(it.node)); }, set_text},
    {"dataset.", data, [](const Access& it) { it.node.set_attribute(data_attribute(it), it.text()); }},
    {"style.", [](const Access& it) { return it.string(style_of(it.node, it.name)); },
     [](const Access& it) { set_style(it.node, it.name, it.text_unless_null()); }},
});

/// What follows the first period, or all of a key that has none.
std::string_view name_in(std::string_view key) { return key.substr(key.find('.') + 1); }

const Property* property_named(std::string_view key) {
  const std::string_view name = name_in(key);
  if (name.empty() || name.find('.') != std::string_view::npos) return nullptr;
  if (name.size() < key.size()) key.remove_suffix(name.size());
  for (const Property& property : element_properties) {
    if (property.name == key) return &property;
  }
  return nullptr;
}

const Property* property_of(const DomNode& element, std::string_view key) {
  return is_reserved(key) || is_control_state(element, key) ? js::element_property(element, key) : property_named(key);
}

}  // namespace

bool is_dom_property(std::string_view key) { return is_reserved(key) || property_named(key) != nullptr; }

std::optional<Value> find_element_property(Task& task, DomNode& element, const String& key) {
  if (const Property* property = property_of(element, key.view())) {
    const Value value = property->get({task, element, name_in(key.view())});
    return value.is<Undefined>() ? std::nullopt : std::optional(value);
  }
  return element.properties != nullptr ? element.properties->own(task.heap(), key) : std::nullopt;
}

bool store_element_property(Task& task, DomNode& element, String* key, Value value) {
  if (const Property* property = property_of(element, key->view())) {
    if (property->set != nullptr) property->set({task, element, name_in(key->view()), value});
    return property->set != nullptr;
  }
  js::own_properties(task.heap(), element).set(task.runtime, key, value);
  return true;
}

}  // namespace lw::pjs
