// A node's relatives and tag name, from its interface alone.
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
}  // namespace lw
