// A node's children as sequences, kept up to date so that a snapshot of a long one need not walk or copy it.
//
// A child that comes or goes is found in them by binary search. For that, each child has a label, and the labels rise
// from the first to the last. This is the order-maintenance scheme of Dietz and Sleator.
#pragma once

#include "runtime/document/document.hpp"

namespace lw::headless {

class Node;

class ChildLists final : public HeapObject {
 public:
  explicit ChildLists(const Node& parent);

  /// A mutable array, which follows no later change.
  Array* snapshot(Heap& heap, DomNode::Children which);
  /// The child must be linked to its siblings already.
  void add(Node& child);
  void remove(Node& child);

  void trace(Tracer& tracer) override {
    nodes_.trace(tracer);
    elements_.trace(tracer);
  }

 private:
  Sequence nodes_;
  Sequence elements_;
};

}  // namespace lw::headless
