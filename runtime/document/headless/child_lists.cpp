#include "runtime/document/headless/child_lists.hpp"

#include "runtime/document/headless/node.hpp"

namespace lw::headless {
namespace {

// It leaves room for 2^39 additions at either end.
constexpr std::int64_t label_spacing = std::int64_t{1} << 24U;

/// Spreads out the labels of as few of the following siblings as will leave room for later additions.
void give_label(Node& child) {
  const Node* previous = child.previous_sibling();
  const Node* end = child.next_sibling();
  if (previous == nullptr) {
    child.order_label = end != nullptr ? end->order_label - label_spacing : 0;
    return;
  }
  std::int64_t label = previous->order_label;
  std::int64_t gaps = 2;
  for (; end != nullptr && end->order_label - label <= gaps * gaps; end = end->next_sibling()) ++gaps;
  const std::int64_t spacing = end != nullptr ? (end->order_label - label) / gaps : label_spacing;
  for (Node* node = &child; node != end; node = node->next_sibling()) node->order_label = label += spacing;
}

/// Where the child is, or belongs.
std::size_t position_in(Sequence& list, const Node& child) {
  const auto is_before = [&](std::size_t index) {
    return static_cast<Node*>(list.at(child.heap, index).as<Handle*>())->order_label < child.order_label;
  };
  std::size_t low = 0;
  std::size_t high = list.size();
  if (high == 0 || is_before(high - 1)) return high;  // Most changes are appends.
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (is_before(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace

ChildLists::ChildLists(const Node& parent) {
  Heap& heap = parent.heap;
  std::int64_t label = 0;
  for (Node* child = parent.first_child(); child != nullptr; child = child->next_sibling()) {
    child->order_label = label += label_spacing;
    nodes_.append(heap, Value::of(child));
    if (child->is_element()) elements_.append(heap, Value::of(child));
  }
}

Array* ChildLists::snapshot(Heap& heap, DomNode::Children which) {
  Sequence& list = which == DomNode::Children::All ? nodes_ : elements_;
  return heap.make<Array>(list.snapshot(heap, 0, list.size()), Mutability::Mutable);
}

void ChildLists::add(Node& child) {
  give_label(child);
  const Value added = Value::of(&child);
  nodes_.splice(child.heap, position_in(nodes_, child), 0, {&added, 1});
  if (child.is_element()) elements_.splice(child.heap, position_in(elements_, child), 0, {&added, 1});
}

void ChildLists::remove(Node& child) {
  nodes_.splice(child.heap, position_in(nodes_, child), 1, {});
  if (child.is_element()) elements_.splice(child.heap, position_in(elements_, child), 1, {});
}

}  // namespace lw::headless
