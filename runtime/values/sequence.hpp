// The elements of an array, or the values of an object.
//
// A sequence is persistent: making one from another leaves that one as it was. It is in one of three states.
//
// - *Current*: a slice of a buffer. The next version grows into the buffer's spare room, or overwrites
//   an element and logs what was there. Both take constant time.
// - *Old*: a slice that has since been overwritten. It finds its elements through the log.
// - *A rope*, where anything else would need a copy that no earlier work has paid for. Each operation takes
//   logarithmic time and earns credit, and once the credit pays for a copy the sequence is a slice again.
//
// The sequence of a mutable array or object is a rope, or the only one in its buffer.
#pragma once

#include <optional>

#include "runtime/values/element_rope.hpp"

namespace lw {

/// Copying this many elements is quicker than logging a change.
constexpr std::size_t longest_without_log = 8;

/// An entry in a buffer's log. It is empty until the next overwrite ends this version.
struct SequenceVersion final : HeapObject {
  SequenceVersion();

  void trace(Tracer& tracer) override {
    tracer.mark(old_value);
    tracer.mark(next);
    tracer.mark(rope);
  }

  std::uint32_t offset = 0;
  std::uint32_t credit = 0;  // A rope's, in elements that it may copy.
  Value old_value;
  SequenceVersion* next = nullptr;  // For a sequence that is a rope, this very entry: it is never current.
  ElementRope* rope = nullptr;      // In a log, the whole buffer as it was, once an old sequence has needed it.
};

// Apart, or `new SequenceVersion()` would first clear it all, which GCC does with a slow string instruction.
inline SequenceVersion::SequenceVersion() = default;

class Sequence {
 public:
  Sequence() = default;
  LW_INLINE Sequence(Heap& heap, std::span<const Value> items, std::size_t spare_room = 0)
      : size_(static_cast<std::uint32_t>(items.size())) {
    if (items.size() + spare_room == 0) return;
    buffer_ = ElementBuffer::make(heap, 0, items.size() + spare_room);
    items_ = buffer_->begin();
    for (std::size_t index = 0; index < items.size(); ++index) items_[index].set(items[index].raw());
    buffer_->end_at(items_ + items.size());
  }
  /// Field by field: reading a whole sequence just after writing its parts would stall the processor.
  LW_INLINE Sequence(const Sequence& other)
      : items_(other.items_), buffer_(other.buffer_), version_(other.version_), size_(other.size_) {}
  LW_INLINE Sequence& operator=(const Sequence& other) {  // NOLINT(bugprone-unhandled-self-assignment,cert-oop54-cpp)
    items_ = other.items_;
    buffer_ = other.buffer_;
    version_ = other.version_;
    size_ = other.size_;
    log_entries_read_ = other.log_entries_read_;
    return *this;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Whether the elements lie side by side in a buffer.
  [[nodiscard]] bool is_current() const { return version_ == nullptr || version_->next == nullptr; }
  /// The sequence must be current.
  [[nodiscard]] const Value& operator[](std::size_t index) const { return items_[index]; }

  LW_INLINE Value at(Heap& heap, std::size_t index) {
    return is_current() ? Value(items_[index].raw()) : element_slowly(heap, index);
  }
  /// May take linear time. Valid until a sequence is made from this one or from a relative.
  std::span<const Value> items(Heap& heap) {
    if (!is_current()) flatten(heap);
    return {items_, size_};
  }
  /// Where the first element that equals `wanted` is. Not for a mutable sequence.
  std::optional<std::size_t> find(Heap& heap, Value wanted);

  // New versions. Not for a mutable sequence: derive them from its `snapshot`.
  Sequence appended(Heap& heap, Value item);
  Sequence replaced(Heap& heap, std::size_t index, Value item);
  Sequence without(Heap& heap, std::size_t index);
  Sequence joined(Heap& heap, Sequence& right);

  /// Makes this very sequence the longer one. Its copies stay as they are.
  LW_INLINE void append(Heap& heap, Value item) {
    if (!try_append(item)) *this = appended(heap, item);
  }
  /// As `append`, if that takes no allocation.
  LW_INLINE bool try_append(Value item) {
    if (buffer_ == nullptr || items_ + size_ != buffer_->end() || buffer_->room_after() == 0 || !is_current()) {
      return false;
    }
    buffer_->extend().set(item.raw());
    ++size_;
    return true;
  }

  /// A part that may be changed, and that does not follow this sequence's changes. A long one is copied lazily.
  Sequence snapshot(Heap& heap, std::size_t start, std::size_t count);

  // Changes in place, only for a mutable sequence.
  /// The sequence must be current.
  void overwrite(std::size_t index, Value item) { items_[index].set(item.raw()); }
  void set(Heap& heap, std::size_t index, Value item) {
    is_current() ? overwrite(index, item) : splice(heap, index, 1, {&item, 1});
  }
  /// Puts `inserted`, which must lie elsewhere, in place of `count` elements.
  void splice(Heap& heap, std::size_t start, std::size_t count, std::span<const Value> inserted);
  void truncate(Heap& heap, std::size_t count) {
    if (!is_current()) return splice(heap, count, size_ - count, {});
    size_ = static_cast<std::uint32_t>(count);
    if (buffer_ != nullptr) buffer_->end_at(items_ + count);
  }
  /// The sequence must be current, and not empty.
  void remove_last() {
    --size_;
    buffer_->end_at(items_ + size_);
  }
  void remove_first() {
    --size_;
    buffer_->begin_at(++items_);
  }
  void append_snapshot_of(Heap& heap, Sequence& other);

  void trace(Tracer& tracer) const {
    tracer.mark(buffer_);
    tracer.mark(version_);
  }

 private:
  friend struct jit::Layout;

  [[nodiscard]] bool is_rope() const { return buffer_ == nullptr && version_ != nullptr; }
  [[nodiscard]] bool is_old() const { return buffer_ != nullptr && !is_current(); }
  [[nodiscard]] bool is_short() const { return size_ <= longest_short_sequence; }

  Value element_slowly(Heap& heap, std::size_t index);
  void flatten(Heap& heap);
  void restore(Heap& heap, bool copy_is_paid);

  static Sequence of_rope(Heap& heap, ElementRope* rope);
  ElementRope* as_rope(Heap& heap);
  Sequence successor(Heap& heap, ElementRope* rope);
  Sequence spliced_as_rope(Heap& heap, std::size_t start, std::size_t count, std::span<const Value> inserted);
  void earn(Heap& heap, std::size_t credit);

  [[nodiscard]] bool may_overwrite() const;
  Sequence overwritten(Heap& heap, std::size_t index, Value item);
  bool claim_copy();
  bool claim_copy_with_log();
  [[nodiscard]] Sequence with_room(Heap& heap, std::size_t before, std::size_t after) const;
  std::optional<Sequence> extended_at_back(Heap& heap, Sequence& added);
  std::optional<Sequence> extended_at_front(Heap& heap, Sequence& added);

  Value* items_ = nullptr;
  ElementBuffer* buffer_ = nullptr;
  SequenceVersion* version_ = nullptr;  // Null if the buffer has no log.
  std::uint32_t size_ = 0;
  std::uint32_t log_entries_read_ = 0;
};

}  // namespace lw
