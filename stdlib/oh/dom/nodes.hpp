// What oh's words and members need of nodes.
#pragma once

#include "runtime/document/node_helpers.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/js_values/node_values.hpp"

namespace lw::oh {

using js::node_list;
using js::node_value;
using js::own_properties;

// These throw an error such as "append needs a node."
DomNode& expect_node(Value value, std::string_view user);
DomNode& expect_body(Runtime& runtime, std::string_view user);

/// The pieces between runs of white space, each once.
std::vector<std::string> distinct_tokens(std::string_view text);

/// What oh keeps with a node, under a key that no path can spell. Null until it is set.
Value companion(Runtime& runtime, const DomNode& node, std::string_view key);
void set_companion(Runtime& runtime, DomNode& node, std::string_view key, Value value);

/// The node's one object of this class, such as its `classList`. It is made on first use.
template <class T>
T& companion_of(Runtime& runtime, DomNode& node) {
  if (auto* known = dynamic_cast<T*>(companion(runtime, node, T::key).template get_if<Handle>())) return *known;
  T* made = runtime.heap.make<T>(runtime, node);
  set_companion(runtime, node, T::key, Value::of(made));
  return *made;
}

}  // namespace lw::oh
