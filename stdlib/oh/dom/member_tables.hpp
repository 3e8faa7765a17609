// How the properties and methods of nodes are declared.
#pragma once

#include "stdlib/js_values/dom/property.hpp"
#include "stdlib/js_values/method_call.hpp"

namespace lw::oh {

using js::Access;
using js::Property;

struct Members {
  js::Properties properties;
  js::Methods methods;
};

Members node_members();
/// Those of a text or a comment.
Members text_members();
/// Those that a document and an element share.
Members container_members();
Members document_members();
Members element_members();

inline DomNode& self(const js::MethodCall& call) { return *DomNode::from(call.receiver); }

}  // namespace lw::oh
