// The elements of one tree, by their ids.
//
// The first search for an id makes it, and from then on it follows each change to the tree. That takes a walk of
// whatever comes or goes. If such walks have cost more since the last search than a new index would, it expires, so
// that moving a large subtree in and out stays cheap.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "runtime/heap/heap.hpp"

namespace lw::headless {

class Node;

class IdIndex final : public HeapObject {
 public:
  explicit IdIndex(Node& tree_root) : root_(&tree_root) {}

  /// Null if no element has the id, and nothing if several have.
  [[nodiscard]] std::optional<Node*> find_only(std::string_view id);

  // A node, with all that is inside it, has come or gone.
  void add_subtree(Node& top);
  void remove_subtree(Node& top);
  // An element's id is about to change, or has just changed.
  void remove_id(Node& element);
  void add_id(Node& element);

  void expire();
  [[nodiscard]] bool has_expired() const { return root_ == nullptr; }
  [[nodiscard]] const Node* root() const { return root_; }

  void trace(Tracer& tracer) override;
  [[nodiscard]] std::size_t outside_bytes() const override { return bytes_; }

 private:
  using Entry = std::pair<std::string, Node*>;

  /// Counts one node of a walk, and tells whether the index is still worth keeping.
  bool can_afford_visit();

  Node* root_;
  std::set<Entry> entries_;
  std::size_t bytes_ = 0;
  std::size_t node_count_ = 0;
  std::size_t visits_since_search_ = 0;
};

}  // namespace lw::headless
