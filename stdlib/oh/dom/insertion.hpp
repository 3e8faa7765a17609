// Putting several nodes into a tree at once.
#pragma once

#include "runtime/document/document.hpp"
#include "stdlib/js_values/method_call.hpp"

namespace lw::oh {

/// The arguments, with a new text node for each that is no node.
std::vector<DomNode*> nodes_or_texts(const js::MethodCall& call);
/// Into the gap ahead of `before`, which may itself be among the nodes. Null stands for the end.
void insert_all(DomNode& parent, const std::vector<DomNode*>& nodes, DomNode* before);

}  // namespace lw::oh
