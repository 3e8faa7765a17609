// Nodes as oh's values.
#pragma once

#include "runtime/document/document.hpp"
#include "runtime/runtime.hpp"

namespace lw::oh {

inline Value node_value(DomNode* node) { return node == nullptr ? Value() : Value::of(node); }
/// A snapshot, which is an ordinary list.
Value node_list(Heap& heap, const std::vector<DomNode*>& nodes);

// These throw an error such as "append needs a node."
DomNode& expect_node(Value value, std::string_view user);
DomNode& expect_element(Value value, std::string_view user);
DomNode& expect_body(Runtime& runtime, std::string_view user);

/// Whether it is an HTML element with one of these names, which stand between spaces.
bool is_one_of(const DomNode& node, std::string_view tags);
/// The pieces between runs of white space, each once.
std::vector<std::string> distinct_tokens(std::string_view text);

Object& own_properties(Heap& heap, DomNode& node);
/// What oh keeps with a node, under a key that no path can spell. Null until it is set.
Value companion(Runtime& runtime, const DomNode& node, std::string_view key);
void set_companion(Runtime& runtime, DomNode& node, std::string_view key, Value value);

/// The node's one object of this class, such as its `classList`. It is made on first use.
template <class T>
T& companion_of(Runtime& runtime, DomNode& node) {
  if (auto* known = dynamic_cast<T*>(companion(runtime, node, T::key).template get_if<Handle>())) return *known;
  T* made = runtime.heap.make<T>(node);
  set_companion(runtime, node, T::key, Value::of(made));
  return *made;
}

}  // namespace lw::oh
