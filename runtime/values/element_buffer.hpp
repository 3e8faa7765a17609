// The memory in which sequences keep their elements.
//
// A sequence sees a range of a buffer. What lies outside the used part belongs to no sequence yet, so
// one that reaches the edge can grow into it without a copy, and no other can tell.
#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "runtime/heap/heap.hpp"

namespace lw {

/// Copying or searching this many elements costs about as much as one edit of a rope.
constexpr std::size_t longest_short_sequence = 64;

class ElementBuffer final : public HeapObject {
 public:
  /// Lengths are 32 bits wide, and the room for growth must fit too.
  static constexpr std::size_t max_length = std::numeric_limits<std::int32_t>::max();

  /// An empty buffer with room on both sides.
  LW_INLINE static ElementBuffer* make(Heap& heap, std::size_t room_before, std::size_t room_after) {
    const std::uint64_t capacity = std::uint64_t{room_before} + room_after;
    if (capacity <= longest_short_sequence) {
      return heap.make_with_tail<ElementBuffer>(static_cast<std::size_t>(capacity) * sizeof(Value), room_before,
                                                room_after);
    }
    return make_long(heap, room_before, room_after);
  }
  ElementBuffer(std::size_t room_before, std::size_t room_after)
      : grows_at_front(room_before > 0),
        first_(static_cast<std::uint32_t>(room_before)),
        last_(first_),
        capacity_(static_cast<std::uint32_t>(room_before + room_after)) {}

  /// The used part.
  Value* begin() { return base() + first_; }
  Value* end() { return base() + last_; }
  void begin_at(const Value* place) { first_ = offset_of(place); }
  void end_at(const Value* place) { last_ = offset_of(place); }
  /// Gives the new place for the caller to fill.
  Value& extend() { return base()[last_++]; }

  Value* base() { return tail_of<Value>(this); }
  std::uint32_t offset_of(const Value* place) { return static_cast<std::uint32_t>(place - base()); }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] std::size_t room_before() const { return first_; }
  [[nodiscard]] std::size_t room_after() const { return capacity_ - last_; }

  /// Null, or what searches have built. Only a long buffer has this place, after its elements.
  HeapObject*& search_index() { return *reinterpret_cast<HeapObject**>(base() + capacity_); }

  void trace(Tracer& tracer) override {
    tracer.mark_all(*this);
    if (capacity_ > longest_short_sequence) tracer.mark(search_index());
  }

  bool is_sealed = false;  // A rope reads it, so nothing may overwrite it.
  bool grows_at_front : 1;
  bool was_copied : 1 = false;    // Filling it paid for one copy, to make a new version,
  bool was_restored : 1 = false;  // and overwriting it for another, to bring back an old one.
  std::uint32_t changes = 0;      // How many elements of old versions have been overwritten.

 private:
  friend struct jit::Layout;

  [[gnu::noinline]] static ElementBuffer* make_long(Heap& heap, std::size_t room_before, std::size_t room_after) {
    constexpr std::uint64_t most = std::min<std::uint64_t>(std::numeric_limits<std::uint32_t>::max(),
                                                           std::numeric_limits<std::size_t>::max() / sizeof(Value) / 2);
    if (std::uint64_t{room_before} + room_after > most) heap.check_room(std::numeric_limits<std::uint64_t>::max());
    auto* buffer = heap.make_with_tail<ElementBuffer>((room_before + room_after) * sizeof(Value) + sizeof(void*),
                                                      room_before, room_after);
    buffer->search_index() = nullptr;
    return buffer;
  }

  std::uint32_t first_;
  std::uint32_t last_;
  std::uint32_t capacity_;
};

}  // namespace lw
