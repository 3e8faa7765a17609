#include "runtime/document/node_helpers.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"

namespace lw {
namespace {

DomNode* first_element_from(DomNode* node, DomNode* (DomNode::*step)() const) {
  while (node != nullptr && !node->is_element()) node = (node->*step)();
  return node;
}

}  // namespace

std::vector<DomNode*> child_nodes(const DomNode& node) {
  std::vector<DomNode*> children;
  for (DomNode* child = node.first_child(); child != nullptr; child = child->next_sibling()) children.push_back(child);
  return children;
}

std::vector<DomNode*> child_elements(const DomNode& node) {
  std::vector<DomNode*> children = child_nodes(node);
  std::erase_if(children, [](const DomNode* child) { return !child->is_element(); });
  return children;
}

DomNode* parent_element(const DomNode& node) { return first_element_from(node.parent(), &DomNode::parent); }

DomNode* first_child_element(const DomNode& node) {
  return first_element_from(node.first_child(), &DomNode::next_sibling);
}

DomNode* last_child_element(const DomNode& node) {
  return first_element_from(node.last_child(), &DomNode::previous_sibling);
}

DomNode* next_element(const DomNode& node) { return first_element_from(node.next_sibling(), &DomNode::next_sibling); }

DomNode* previous_element(const DomNode& node) {
  return first_element_from(node.previous_sibling(), &DomNode::previous_sibling);
}

std::string tag_name(const DomNode& element) {
  std::string name = element.name();
  if (!element.is_svg()) std::transform(name.begin(), name.end(), name.begin(), ascii_upper);
  return name;
}

}  // namespace lw
