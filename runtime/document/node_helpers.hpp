// A node's relatives, tag name and text, from its interface alone.
#pragma once

#include "runtime/document/document.hpp"

namespace lw {

// These give null if there is none.
DomNode* parent_element(const DomNode& node);
DomNode* first_child_element(const DomNode& node);
DomNode* last_child_element(const DomNode& node);
DomNode* next_element(const DomNode& node);
DomNode* previous_element(const DomNode& node);

/// In upper case for an HTML element.
std::string tag_name(const DomNode& element);
/// Whether it is an HTML element with one of these names, which stand between spaces.
bool is_one_of(const DomNode& node, std::string_view tags);
/// A node is within itself.
bool is_within(const DomNode& node, const DomNode& ancestor);
/// Whether it is in the document.
bool is_connected(const DomNode& node);
/// Trimmed, and with one space for each run of white space.
std::string collapsed_text(const DomNode& node);

}  // namespace lw
