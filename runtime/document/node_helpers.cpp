#include "runtime/document/node_helpers.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "core/text/word_list.hpp"

namespace lw {
namespace {

DomNode* first_element_from(DomNode* node, DomNode* (DomNode::*step)() const) {
  while (node != nullptr && !node->is_element()) node = (node->*step)();
  return node;
}

}  // namespace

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

bool is_one_of(const DomNode& node, std::string_view tags) {
  return node.is_element() && !node.is_svg() && has_word(tags, node.name());
}

bool is_within(const DomNode& node, const DomNode& ancestor) {
  const DomNode* each = &node;
  while (each != nullptr && each != &ancestor) each = each->parent();
  return each != nullptr;
}

bool is_connected(const DomNode& node) {
  const DomNode* top = &node;
  while (top->parent() != nullptr) top = top->parent();
  return top->kind() == DomNode::Kind::Document;
}

std::string collapsed_text(const DomNode& node) {
  const std::string written = node.text_content();
  std::string collapsed;
  for (const char byte : trim(written)) {
    const bool is_space = ascii_space.find(byte) != std::string_view::npos;
    if (!is_space || !collapsed.ends_with(' ')) collapsed += is_space ? ' ' : byte;
  }
  return collapsed;
}

}  // namespace lw
