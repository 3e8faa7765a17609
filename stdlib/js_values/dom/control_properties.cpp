// The properties of form controls that hold a state, or depend on more than one attribute.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "stdlib/js_values/dom/element_properties.hpp"
#include "stdlib/js_values/node_values.hpp"

namespace lw::js {
namespace {

Value control_text(const Access& it) { return it.string(it.node.text_content()); }
void set_control_text(const Access& it) { it.node.set_text_content(it.text()); }

Value is_checked(const Access& it) { return it.node.is_checked(); }
void set_checked(const Access& it) { it.node.set_checked(is_truthy(it.value)); }

Value current_value(const Access& it) { return it.string(it.node.value()); }

Value selected_options(const Access& it) {
  std::vector<DomNode*> options = it.node.query("option");
  if (it.node.attribute("multiple")) {
    std::erase_if(options, [](const DomNode* option) { return !option->is_checked(); });
    return node_list(it.task.heap(), options);
  }
  const std::int32_t index = it.node.selected_index();
  if (index < 0) return make_array(it.task.heap());
  return node_list(it.task.heap(), {options[static_cast<std::size_t>(index)]});
}

Value option_index(const Access& it) {
  DomNode* select = it.node.parent();
  while (select != nullptr && !is_one_of(*select, "select")) select = select->parent();
  if (select == nullptr) return integer_value(0);
  const std::vector<DomNode*> options = select->query("option");
  return integer_value(std::find(options.begin(), options.end(), &it.node) - options.begin());
}

Value option_label(const Access& it) { return it.string(it.node.attribute("label").value_or(collapsed_text(it.node))); }

// A `progress` and a `meter` keep each of their numbers within the others.

double number_in(const DomNode& gauge, std::string_view attribute, double fallback) {
  const double number = parse_leading_float(gauge.attribute(attribute).value_or(""));
  return std::isfinite(number) ? number : fallback;
}

double minimum(const DomNode& gauge) { return gauge.name() == "meter" ? number_in(gauge, "min", 0) : 0; }

double maximum(const DomNode& gauge) {
  const double given = number_in(gauge, "max", 1);
  if (gauge.name() == "meter") return std::max(given, minimum(gauge));
  return given > 0 ? given : 1;
}

double within_gauge(const DomNode& gauge, std::string_view attribute, double fallback) {
  return std::clamp(number_in(gauge, attribute, fallback), minimum(gauge), maximum(gauge));
}

double level(const DomNode& gauge) { return within_gauge(gauge, "value", 0); }
double low(const DomNode& meter) { return within_gauge(meter, "low", minimum(meter)); }
double high(const DomNode& meter) { return std::max(low(meter), within_gauge(meter, "high", maximum(meter))); }
double optimum(const DomNode& meter) { return within_gauge(meter, "optimum", (minimum(meter) + maximum(meter)) / 2); }

template <double (*Measure)(const DomNode&)>
Value measure(const Access& it) {
  return UnifiedNumber{Measure(it.node)};
}

void set_measure(const Access& it) {
  const double number = to_number(it.task.heap(), it.value);
  if (!std::isfinite(number)) throw Error{ErrorKind::Type, fmt::format("{} needs a finite number.", it.name)};
  const bool is_progress = it.node.name() == "progress";
  if (is_progress && it.name == "max" && number <= 0) return;
  it.node.set_attribute(it.name, number_text(is_progress ? std::max(number, 0.0) : number));
}

constexpr auto properties_of_controls = std::to_array<Property>({
    {"value", current_value, [](const Access& it) { it.node.set_value(it.text_unless_null()); }, "input textarea"},
    {"value", current_value, [](const Access& it) { it.node.set_value(it.text()); }, "button option select"},
    {"value", control_text, set_control_text, "output"},
    {"defaultValue", control_text, set_control_text, "textarea"},
    {"checked", is_checked, set_checked, "input"},
    {"type", [](const Access& it) { return it.string(it.node.name()); }, nullptr, "fieldset output textarea"},
    {"type",
     [](const Access& it) { return it.string(it.node.attribute("multiple") ? "select-multiple" : "select-one"); },
     nullptr, "select"},
    {"selectedIndex", [](const Access& it) { return integer_value(it.node.selected_index()); },
     [](const Access& it) { it.node.set_selected_index(it.integer()); }, "select"},
    {"options", [](const Access& it) { return node_list(it.task.heap(), it.node.query("option")); }, nullptr,
     "datalist select"},
    {"selectedOptions", selected_options, nullptr, "select"},
    {"selected", is_checked, set_checked, "option"},
    {"index", option_index, nullptr, "option"},
    {"text", [](const Access& it) { return it.string(collapsed_text(it.node)); }, set_control_text, "option"},
    {"label", option_label, [](const Access& it) { it.node.set_attribute("label", it.text()); }, "option"},
    {"value", measure<level>, set_measure, "meter progress"},
    {"max", measure<maximum>, set_measure, "meter progress"},
    {"min", measure<minimum>, set_measure, "meter"},
    {"low", measure<low>, set_measure, "meter"},
    {"high", measure<high>, set_measure, "meter"},
    {"optimum", measure<optimum>, set_measure, "meter"},
});

}  // namespace

Properties control_properties() { return properties_of_controls; }

}  // namespace lw::js
