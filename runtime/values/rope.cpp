#include "runtime/values/rope.hpp"

#include <algorithm>

#include "runtime/values/text_buffer.hpp"

namespace lw {
namespace {

// No balanced rope is this tall. But flattening a branch upsets the balance, and recursion needs a sure bound.
constexpr std::size_t tallest_rope = 48;

}  // namespace

String* Rope::join(String& left, String& right) {
  // A small piece goes all the way down to the nearest leaf, which may be able to take it in.
  if (left.is_rope() && (left.height_ > right.height_ + 1 || right.size() <= longest_copied))
    return balance(left.left(), *String::concatenate(heap_, left.right(), right));
  if (right.is_rope() && (right.height_ > left.height_ + 1 || left.size() <= longest_copied))
    return balance(*String::concatenate(heap_, left, right.left()), right.right());
  String* merged = left.is_rope() || right.is_rope() ? nullptr : merge(left, right);
  return merged != nullptr ? merged : node(left, right);
}

String* Rope::merge(String& left, String& right) {
  if (std::min(left.size(), right.size()) > longest_copied) return nullptr;
  const std::size_t size = left.size() + right.size();
  const End end = left.size() < right.size() ? End::Front : End::Back;
  TextBuffer* buffer = end == End::Front ? right.buffer_ : left.buffer_;
  const bool is_at_edge = buffer != nullptr && (end == End::Front ? right.bytes_ == buffer->begin()
                                                                  : left.bytes_ + left.size() == buffer->end());
  if (is_at_edge && end == End::Front && left.size() <= buffer->room_before()) {
    left.copy_to(buffer->extend_front(left.size()), 0, left.size());
    return heap_.make<String>(std::string_view(buffer->begin(), size), left.lengths_ + right.lengths_, *buffer);
  }
  const bool may_copy = size <= longest_copied || (is_at_edge && buffer->allow_move());
  return may_copy ? copy_with_room(left, right, end) : nullptr;
}

String* Rope::copy_with_room(String& left, String& right, End growing_end) {
  const std::size_t size = left.size() + right.size();
  // A string that already has a buffer is likely to grow again, and at the ends where it has so far.
  const TextBuffer* outgrown = growing_end == End::Front ? right.buffer_ : left.buffer_;
  const auto room = outgrown == nullptr ? 0 : static_cast<std::size_t>(std::min<std::uint64_t>(size, heap_.room() / 8));
  const bool at_front = outgrown != nullptr && (growing_end == End::Front || outgrown->grows_at_front());
  TextBuffer& buffer = *TextBuffer::make(heap_, size, at_front ? room / 2 + 1 : 0, at_front ? room / 2 : room);
  left.copy_to(buffer.begin(), 0, left.size());
  right.copy_to(buffer.begin() + left.size(), 0, right.size());
  return heap_.make<String>(std::string_view(buffer.begin(), size), left.lengths_ + right.lengths_, buffer);
}

String* Rope::balance(String& left, String& right) {
  if (left.height_ > right.height_ + 1) {
    String& inner = left.right();
    if (inner.height_ <= left.left().height_) return node(left.left(), *node(inner, right));
    return node(*node(left.left(), inner.left()), *node(inner.right(), right));
  }
  if (right.height_ > left.height_ + 1) {
    String& inner = right.left();
    if (inner.height_ <= right.right().height_) return node(*node(left, inner), right.right());
    return node(*node(left, inner.left()), *node(inner.right(), right.right()));
  }
  return node(left, right);
}

String* Rope::node(String& left, String& right) {
  const std::size_t size = left.size() + right.size();
  if (size <= longest_copied) return String::concatenate(heap_, left, right);
  // A string that could never be flattened is refused where it is made, and not at some later use.
  heap_.check_room(size);
  auto* rope = heap_.make_with_tail<String>(sizeof(String::Branches), heap_, left, right);
  if (rope->height_ > tallest_rope) rope->flatten();
  return rope;
}

}  // namespace lw
