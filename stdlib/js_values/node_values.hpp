// Nodes as values, for oh and PJS alike.
#pragma once

#include <algorithm>
#include <vector>

#include "runtime/document/document.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::js {

inline Value node_value(DomNode* node) { return node == nullptr ? Value() : Value::of(node); }

/// A snapshot, which is an ordinary array.
inline Value node_list(Heap& heap, const std::vector<DomNode*>& nodes) {
  std::vector<Value> items(nodes.size());
  std::transform(nodes.begin(), nodes.end(), items.begin(), node_value);
  return make_array(heap, items);
}

/// Those that a program has stored on the node. The object is made on first use.
inline Object& own_properties(Heap& heap, DomNode& node) {
  if (node.properties == nullptr) node.properties = make_object(heap);
  return *node.properties;
}

}  // namespace lw::js
