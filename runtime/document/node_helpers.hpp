// What can be built from the interface of a node alone, and that several dialects need.
#pragma once

#include "runtime/document/document.hpp"

namespace lw {

std::vector<DomNode*> child_nodes(const DomNode& node);
std::vector<DomNode*> child_elements(const DomNode& node);
// These give null if there is none.
DomNode* parent_element(const DomNode& node);
DomNode* first_child_element(const DomNode& node);
DomNode* last_child_element(const DomNode& node);
DomNode* next_element(const DomNode& node);
DomNode* previous_element(const DomNode& node);

/// In upper case for an HTML element.
std::string tag_name(const DomNode& element);
/// As in `marginTop` to `margin-top`.
std::string hyphenated(std::string_view camel_case);

/// Styles live in the `style` attribute, which is rewritten as `a: b; c: d;`. Names are hyphenated first.
/// An unset style is empty. Setting an empty one removes it, and neither makes nor removes the attribute.
std::string style_of(const DomNode& element, std::string_view name);
void set_style(DomNode& element, std::string_view name, std::string_view value);

}  // namespace lw
