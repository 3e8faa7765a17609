// The elements of an array, or the values of an object.
//
// A sequence never changes, yet making one from another takes constant time, as long as each step
// starts from the newest. Appending grows into a shared Buffer. Replacing an element overwrites it in
// that buffer, and records what was there in a Change. An older sequence finds its own elements by
// following the changes since its time, and takes a private copy once that has cost as much as one.
#pragma once

#include "runtime/values/buffer.hpp"

namespace lw {

/// The next overwrite in a buffer. It is empty until that happens.
struct Change final : HeapObject {
  explicit Change(std::uint32_t changes_before) : count(changes_before) {}

  void trace(Tracer& tracer) override {
    tracer.mark(old_value);
    tracer.mark(next);
  }

  std::uint32_t count;
  const Value* place = nullptr;
  Value old_value;
  Change* next = nullptr;
};

class Sequence {
 public:
  Sequence() = default;
  LW_INLINE Sequence(Heap& heap, std::span<const Value> items, std::size_t spare_room = 0)
      : size_(static_cast<std::uint32_t>(items.size())) {
    if (items.size() + spare_room == 0) return;
    buffer_ = Buffer<Value>::make(heap, 0, items.size() + spare_room);
    items_ = buffer_->begin();
    for (std::size_t index = 0; index < items.size(); ++index) items_[index].set(items[index].raw());
    buffer_->end_at(items_ + items.size());
  }
  /// Field by field: reading a whole sequence just after writing its parts would stall the processor.
  LW_INLINE Sequence(const Sequence& other)
      : items_(other.items_), buffer_(other.buffer_), change_(other.change_), size_(other.size_) {}
  Sequence& operator=(const Sequence&) = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Whether the buffer still holds this sequence's elements.
  [[nodiscard]] bool is_current() const { return change_ == nullptr || change_->next == nullptr; }
  /// The sequence must be current.
  [[nodiscard]] const Value& operator[](std::size_t index) const { return items_[index]; }

  LW_INLINE Value at(Heap& heap, std::size_t index) {
    return is_current() ? Value(items_[index].raw()) : old_element(heap, index);
  }
  /// Valid until a sequence is made from this one or from a relative.
  std::span<const Value> items(Heap& heap) {
    if (!is_current()) take_private_copy(heap);
    return {items_, size_};
  }

  /// Makes this very sequence the longer one. Its copies stay as they are.
  LW_INLINE void append(Heap& heap, Value item) {
    if (!try_append(item)) *this = appended_slowly(heap, item);
  }
  Sequence replaced(Heap& heap, std::size_t index, Value item);
  Sequence joined(Heap& heap, Sequence& right);
  [[nodiscard]] Sequence slice(std::size_t start, std::size_t count) const;

  /// As `append`, if that takes no allocation.
  LW_INLINE bool try_append(Value item) {
    if (buffer_ == nullptr || !buffer_->can_append(items_ + size_, 1) || !is_current()) return false;
    buffer_->extend().set(item.raw());
    ++size_;
    return true;
  }
  /// Only for a sequence whose buffer no other has ever shared.
  void overwrite(std::size_t index, Value item) { items_[index].set(item.raw()); }
  // The same holds for these two.
  void move(std::size_t from, std::size_t to, std::size_t count) {
    if (count > 0) std::memmove(items_ + to, items_ + from, count * sizeof(Value));
  }
  void truncate(std::size_t count) {
    size_ = static_cast<std::uint32_t>(count);
    if (buffer_ != nullptr) buffer_->end_at(items_ + count);
  }

  void trace(Tracer& tracer) const {
    tracer.mark(buffer_);
    tracer.mark(change_);
  }

 private:
  Value old_element(Heap& heap, std::size_t index);
  void take_private_copy(Heap& heap);
  Sequence appended_slowly(Heap& heap, Value item);
  [[nodiscard]] bool may_record_change() const;
  Sequence with_change(Heap& heap, std::size_t index, Value item);

  Value* items_ = nullptr;
  Buffer<Value>* buffer_ = nullptr;
  Change* change_ = nullptr;  // Null if the buffer is never overwritten.
  std::uint32_t size_ = 0;
  std::uint32_t changes_followed_ = 0;
};

}  // namespace lw
