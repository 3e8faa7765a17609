// How the properties and methods of nodes are declared.
#pragma once

#include "runtime/document/node_helpers.hpp"
#include "stdlib/js/method_call.hpp"

namespace lw::oh {

/// One read or store of a node's property.
struct Access {
  [[nodiscard]] Value string(std::string_view text) const { return task.runtime.string(text); }
  [[nodiscard]] std::string text() const { return js::to_text(task.heap(), value); }
  [[nodiscard]] std::string text_unless_null() const { return value.is<Null>() ? "" : text(); }

  Task& task;
  DomNode& node;
  std::string_view name;
  Value value = {};  // What is stored.
};

struct Property {
  std::string_view name;
  Value (*get)(const Access&);
  void (*set)(const Access&) = nullptr;  // Without it, a store does nothing.
  std::string_view tags = {};            // The elements that have it, between spaces. Empty for all.
};

struct Members {
  std::span<const Property> properties;
  js::Methods methods;
};

Members node_members();
/// Those that a document and an element share.
Members container_members();
Members document_members();
Members element_members();

inline DomNode& self(const js::MethodCall& call) { return *DomNode::from(call.receiver); }

}  // namespace lw::oh
