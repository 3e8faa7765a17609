#include "runtime/values/element_rope.hpp"

namespace lw {

ElementRope::ElementRope(ElementBuffer* buffer, std::span<const Value> items)
    : size_(static_cast<std::uint32_t>(items.size())), buffer_(buffer), items_(items.data()) {}

ElementRope::ElementRope(ElementRope* left, ElementRope* right)
    : height_(static_cast<std::uint8_t>(std::max(left->height_, right->height_) + 1)),
      size_(left->size_ + right->size_),
      left_(left),
      right_(right) {}

ElementRope* ElementRope::of(Heap& heap, std::span<const Value> items) {
  if (items.empty()) return nullptr;
  ElementBuffer* buffer = ElementBuffer::make(heap, 0, items.size());
  buffer->end_at(std::copy(items.begin(), items.end(), buffer->begin()));
  return over(heap, buffer, {buffer->begin(), items.size()});
}

ElementRope* ElementRope::over(Heap& heap, ElementBuffer* buffer, std::span<const Value> items) {
  if (items.empty()) return nullptr;
  buffer->is_sealed = true;
  return heap.make<ElementRope>(buffer, items);
}

/// The heights differ by two at most.
ElementRope* ElementRope::balanced(Heap& heap, ElementRope* left, ElementRope* right) {
  const auto node = [&](ElementRope* first, ElementRope* second) { return heap.make<ElementRope>(first, second); };
  if (left->height_ > right->height_ + 1) {
    ElementRope* inner = left->right_;
    if (left->left_->height_ >= inner->height_) return node(left->left_, node(inner, right));
    return node(node(left->left_, inner->left_), node(inner->right_, right));
  }
  if (right->height_ > left->height_ + 1) {
    ElementRope* inner = right->left_;
    if (right->right_->height_ >= inner->height_) return node(node(left, inner), right->right_);
    return node(node(left, inner->left_), node(inner->right_, right->right_));
  }
  return node(left, right);
}

ElementRope* ElementRope::join(Heap& heap, ElementRope* left, ElementRope* right) {
  if (left == nullptr) return right;
  if (right == nullptr) return left;
  if (left->height_ > right->height_ + 1) return balanced(heap, left->left_, join(heap, left->right_, right));
  if (right->height_ > left->height_ + 1) return balanced(heap, join(heap, left, right->left_), right->right_);
  return heap.make<ElementRope>(left, right);
}

ElementRope* ElementRope::slice(Heap& heap, ElementRope* rope, std::size_t start, std::size_t count) {
  if (count == 0) return nullptr;
  if (count == rope->size_) return rope;
  if (rope->height_ == 0) return over(heap, rope->buffer_, {rope->items_ + start, count});
  const std::size_t middle = rope->left_->size_;
  if (start >= middle) return slice(heap, rope->right_, start - middle, count);
  const std::size_t on_left = std::min(count, middle - start);
  return join(heap, slice(heap, rope->left_, start, on_left), slice(heap, rope->right_, 0, count - on_left));
}

ElementRope* ElementRope::splice(Heap& heap, ElementRope* rope, std::size_t start, std::size_t count,
                                 ElementRope* inserted) {
  if (rope == nullptr) return inserted;
  const std::size_t end = start + count;
  if (rope->height_ > 0) {
    const std::size_t middle = rope->left_->size_;
    if (end <= middle) return join(heap, splice(heap, rope->left_, start, count, inserted), rope->right_);
    if (start >= middle) return join(heap, rope->left_, splice(heap, rope->right_, start - middle, count, inserted));
  }
  return join(heap, join(heap, slice(heap, rope, 0, start), inserted), slice(heap, rope, end, rope->size_ - end));
}

Value ElementRope::at(std::size_t index) const {
  const ElementRope* node = this;
  while (node->height_ > 0) {
    const std::size_t middle = node->left_->size_;
    node = index < middle ? node->left_ : node->right_;
    if (index >= middle) index -= middle;
  }
  return node->items_[index];
}

void ElementRope::trace(Tracer& tracer) {
  tracer.mark(left_);
  tracer.mark(right_);
  tracer.mark(buffer_);
}

}  // namespace lw
