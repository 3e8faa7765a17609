// The properties of an element: those of the DOM that PJS knows, and the program's own.
#pragma once

#include "runtime/document/document.hpp"

namespace lw::pjs {

/// Whether a store of this key reaches the DOM on every element. `dataset.name` and `style.name` are each one key.
bool is_dom_property(std::string_view key);

/// Nothing if it has no such property.
std::optional<Value> find_element_property(Task& task, DomNode& element, const String& key);
/// Tells whether it can be written.
bool store_element_property(Task& task, DomNode& element, String* key, Value value);

}  // namespace lw::pjs
