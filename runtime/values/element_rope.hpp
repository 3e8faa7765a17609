// A persistent sequence of values: an AVL tree whose leaves are slices of sealed buffers.
//
// Every operation takes logarithmic time, and leaves its operands as they are. Null is the empty rope.
// The functions recurse only as deep as the tree is high, which is under 50 for any length.
#pragma once

#include "runtime/values/element_buffer.hpp"

namespace lw {

class ElementRope final : public HeapObject {
 public:
  /// Copies the items.
  static ElementRope* of(Heap& heap, std::span<const Value> items);
  /// Shares the items, and seals their buffer.
  static ElementRope* over(Heap& heap, ElementBuffer* buffer, std::span<const Value> items);
  static ElementRope* join(Heap& heap, ElementRope* left, ElementRope* right);
  static ElementRope* slice(Heap& heap, ElementRope* rope, std::size_t start, std::size_t count);
  /// With `inserted` in place of `count` elements.
  static ElementRope* splice(Heap& heap, ElementRope* rope, std::size_t start, std::size_t count,
                             ElementRope* inserted);
  static std::size_t size_of(const ElementRope* rope) { return rope == nullptr ? 0 : rope->size_; }

  // For `Heap` only.
  ElementRope(ElementBuffer* buffer, std::span<const Value> items);
  ElementRope(ElementRope* left, ElementRope* right);

  [[nodiscard]] Value at(std::size_t index) const;
  /// Calls `visit(buffer, items)` for each leaf in order, until it gives true. Tells whether it did.
  template <class Visit>
  bool any_leaf(const Visit& visit) const {
    return height_ == 0 ? visit(*buffer_, std::span(items_, size_)) : left_->any_leaf(visit) || right_->any_leaf(visit);
  }

  void trace(Tracer& tracer) override;

 private:
  static ElementRope* balanced(Heap& heap, ElementRope* left, ElementRope* right);

  std::uint8_t height_ = 0;  // 0 for a leaf.
  std::uint32_t size_;
  ElementRope* left_ = nullptr;
  ElementRope* right_ = nullptr;
  ElementBuffer* buffer_ = nullptr;
  const Value* items_ = nullptr;
};

}  // namespace lw
