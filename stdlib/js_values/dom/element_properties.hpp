// The properties of an element that oh and PJS share.
#pragma once

#include "stdlib/js_values/dom/property.hpp"

namespace lw::js {

/// Null if this element has no such property. It is one of those below, or one of its content or relatives.
const Property* element_property(const DomNode& element, std::string_view name);

/// Those that only mirror an attribute: the rows of reflected_attributes.def.
const Property* reflected_property(const DomNode& element, std::string_view name);
/// Those of form controls that hold a state, or depend on more than one attribute.
Properties control_properties();

/// As HTML reads one: it skips white space, and ignores what follows the digits.
std::optional<std::int64_t> integer_attribute(const DomNode& element, std::string_view name);

}  // namespace lw::js
