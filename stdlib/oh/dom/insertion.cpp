#include "stdlib/oh/dom/insertion.hpp"

#include <unordered_set>

namespace lw::oh {

std::vector<DomNode*> nodes_or_texts(const js::MethodCall& call) {
  std::vector<DomNode*> nodes;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    DomNode* node = DomNode::from(call[index]);
    nodes.push_back(node != nullptr ? node : call.runtime().document().make_text(call.text(index)));
  }
  return nodes;
}

void insert_all(DomNode& parent, const std::vector<DomNode*>& nodes, DomNode* before) {
  const std::unordered_set<DomNode*> moving(nodes.begin(), nodes.end());
  while (moving.contains(before)) before = before->next_sibling();
  for (DomNode* node : nodes) parent.insert(*node, before);
}

}  // namespace lw::oh
