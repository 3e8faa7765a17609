// Storage that immutable strings and arrays share.
//
// A value sees a range of a buffer. What lies outside the used part belongs to no value yet, so a
// value that reaches the edge can grow into it without a copy, and no older value can tell. That
// makes a long line of appends or prepends take linear time.
#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "runtime/heap/heap.hpp"

namespace lw {

/// Most pieces are so short that a call of memmove would cost more than the copy.
template <class T>
LW_INLINE void copy_items(std::span<const T> items, T* to) {
  if (items.size() > 3) {
    std::copy(items.begin(), items.end(), to);
  } else if (!items.empty()) {
    for (const std::size_t index : {std::size_t{0}, items.size() / 2, items.size() - 1}) to[index] = items[index];
  }
}

template <class T>
class Buffer final : public HeapObject {
 public:
  /// Lengths are 32 bits wide, and the room for growth must fit too.
  static constexpr std::size_t max_length = std::numeric_limits<std::int32_t>::max();

  /// An empty buffer with room on both sides.
  LW_INLINE static Buffer* make(Heap& heap, std::size_t room_before, std::size_t room_after) {
    const std::uint64_t capacity = std::uint64_t{room_before} + room_after;
    if (capacity > std::numeric_limits<std::uint32_t>::max())
      heap.check_room(std::numeric_limits<std::uint64_t>::max());
    return heap.make_with_tail<Buffer>(static_cast<std::size_t>(capacity) * sizeof(T), room_before, room_after);
  }
  Buffer(std::size_t room_before, std::size_t room_after)
      : grows_at_front_(room_before > 0),
        first_(static_cast<std::uint32_t>(room_before)),
        last_(first_),
        capacity_(static_cast<std::uint32_t>(room_before + room_after)) {}

  T* begin() { return tail_of<T>(this) + first_; }
  T* end() { return tail_of<T>(this) + last_; }

  bool can_append(const T* at, std::size_t count) { return at == end() && count <= capacity_ - last_; }
  bool can_prepend(const T* at, std::size_t count) { return at == begin() && count <= first_; }
  [[nodiscard]] bool grows_at_front() const { return grows_at_front_; }

  /// Gives the new place for the caller to fill.
  T& extend() { return tail_of<T>(this)[last_++]; }
  void end_at(const T* new_end) { last_ = static_cast<std::uint32_t>(new_end - tail_of<T>(this)); }
  void append(std::span<const T> items) {
    copy_items(items, end());
    last_ += static_cast<std::uint32_t>(items.size());
  }
  void prepend(std::span<const T> items) {
    first_ -= static_cast<std::uint32_t>(items.size());
    std::copy(items.begin(), items.end(), begin());
  }

  void trace(Tracer& tracer) override {
    if constexpr (std::is_same_v<T, Value>) tracer.mark_all(*this);
  }

 private:
  bool grows_at_front_;
  std::uint32_t first_;
  std::uint32_t last_;
  std::uint32_t capacity_;
};

/// A range of a buffer, or of other memory if `buffer` is null.
template <class T>
struct Slice {
  std::span<const T> items;
  Buffer<T>* buffer = nullptr;
};

template <class T>
[[gnu::noinline]] Buffer<T>* join_in_new_buffer(Heap& heap, Slice<T> left, Slice<T> right) {
  const std::size_t total = left.items.size() + right.items.size();
  // A value that already has a buffer is likely to grow again, and at the ends where it has so far.
  const bool is_prepending = right.items.size() > left.items.size();
  const Buffer<T>* growing = is_prepending ? right.buffer : left.buffer;
  const std::size_t room = growing == nullptr ? 0 : std::min<std::uint64_t>(total, heap.room() / sizeof(T) / 8);
  const bool at_front = growing != nullptr && (is_prepending || growing->grows_at_front());
  Buffer<T>* buffer = Buffer<T>::make(heap, at_front ? room / 2 + 1 : 0, total + (at_front ? room / 2 : room));
  buffer->append(left.items);
  buffer->append(right.items);
  return buffer;
}

/// `left` and then `right`. It shares the buffer of one of them if it can.
template <class T>
LW_INLINE Slice<T> join(Heap& heap, Slice<T> left, Slice<T> right) {
  const std::size_t total = left.items.size() + right.items.size();
  if (total > Buffer<T>::max_length) heap.check_room(std::numeric_limits<std::uint64_t>::max());
  if (left.buffer != nullptr && left.buffer->can_append(left.items.data() + left.items.size(), right.items.size())) {
    left.buffer->append(right.items);
    return {{left.items.data(), total}, left.buffer};
  }
  if (right.buffer != nullptr && right.buffer->can_prepend(right.items.data(), left.items.size())) {
    right.buffer->prepend(left.items);
    return {{right.buffer->begin(), total}, right.buffer};
  }
  Buffer<T>* buffer = join_in_new_buffer(heap, left, right);
  return {{buffer->begin(), total}, buffer};
}

}  // namespace lw
