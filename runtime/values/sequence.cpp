#include "runtime/values/sequence.hpp"

#include "runtime/values/element_search.hpp"

namespace lw {
namespace {

constexpr std::size_t least_spare_room = 3;
// An old sequence reads this far into the log before it looks for a better way.
constexpr std::size_t most_log_entries_read = 16;
// Moving this many elements along takes about as long as splicing a rope.
constexpr std::size_t most_elements_moved = 1024;
// What a use of a rope costs, in elements that could have been copied meanwhile.
constexpr std::size_t credit_for_read = 16;
constexpr std::size_t credit_for_edit = longest_short_sequence;

/// A rope could stand for more elements than fit in memory, and fail only when it is flattened.
void check_sequence_length(Heap& heap, std::uint64_t length) {
  heap.check_room(length > ElementBuffer::max_length ? std::numeric_limits<std::uint64_t>::max()
                                                     : length * sizeof(Value));
}

void move_elements(const Value* from, std::size_t count, Value* to) {
  if (count > 0) std::memmove(to, from, count * sizeof(Value));
}

}  // namespace

// Reading

Value Sequence::element_slowly(Heap& heap, std::size_t index) {
  if (is_rope()) {
    const Value element = version_->rope->at(index);
    earn(heap, credit_for_read);
    return element;
  }
  const std::uint32_t offset = buffer_->offset_of(items_ + index);
  const SequenceVersion* version = version_;
  for (std::size_t read = 0; read < most_log_entries_read && log_entries_read_ <= size_; ++read) {
    if (version->next == nullptr) return items_[index];
    ++log_entries_read_;
    if (version->offset == offset) return version->old_value;
    version = version->next;
  }
  restore(heap, log_entries_read_ > size_);
  return at(heap, index);
}

void Sequence::flatten(Heap& heap) {
  if (is_old()) restore(heap, true);
  if (!is_rope()) return;
  Sequence flat(heap, {}, size_);
  version_->rope->any_leaf([&](ElementBuffer& /*buffer*/, std::span<const Value> leaf) {
    flat.buffer_->end_at(std::copy(leaf.begin(), leaf.end(), flat.buffer_->end()));
    return false;
  });
  flat.size_ = size_;
  *this = flat;
}

/// Makes an old sequence current, or a rope. The ropes stay in the log, so no entry is undone twice for one.
void Sequence::restore(Heap& heap, bool copy_is_paid) {
  std::vector<SequenceVersion*> undone;
  SequenceVersion* last = version_;
  for (; last->next != nullptr && last->rope == nullptr; last = last->next) undone.push_back(last);
  const std::size_t start = buffer_->offset_of(items_);

  const bool is_cheap = (copy_is_paid || is_short()) && undone.size() <= std::max<std::size_t>(size_, credit_for_edit);
  const bool log_pays = !buffer_->was_restored && undone.size() >= size_ / credit_for_edit;
  if (last->rope == nullptr && (is_cheap || log_pays)) {
    Sequence copy(heap, {items_, size_});
    for (; !undone.empty(); undone.pop_back()) {
      const SequenceVersion& entry = *undone.back();
      if (entry.offset >= start && entry.offset - start < size_) copy.overwrite(entry.offset - start, entry.old_value);
    }
    if (!is_cheap) buffer_->was_restored = true;
    *this = copy;
    return;
  }
  ElementRope* rope = last->rope;
  if (rope == nullptr) rope = ElementRope::over(heap, buffer_, {buffer_->base(), buffer_->capacity()});
  for (; !undone.empty(); undone.pop_back()) {
    SequenceVersion& entry = *undone.back();
    rope = entry.rope = ElementRope::splice(heap, rope, entry.offset, 1, ElementRope::of(heap, {&entry.old_value, 1}));
  }
  *this = of_rope(heap, ElementRope::slice(heap, rope, start, size_));
}

std::optional<std::size_t> Sequence::find(Heap& heap, Value wanted) {
  if (size_ == 0) return std::nullopt;
  if (is_old()) restore(heap, false);
  if (is_current()) return find_element(heap, *buffer_, {items_, size_}, wanted);
  std::optional<std::size_t> found;
  std::size_t passed = 0;
  std::size_t leaves = 0;
  version_->rope->any_leaf([&](ElementBuffer& buffer, std::span<const Value> leaf) {
    ++leaves;
    found = find_element(heap, buffer, leaf, wanted);
    if (!found) passed += leaf.size();
    return found.has_value();
  });
  if (is_rope()) earn(heap, leaves);  // Comparing may have flattened it, if it holds itself.
  return found ? std::optional(passed + *found) : std::nullopt;
}

// Ropes

Sequence Sequence::of_rope(Heap& heap, ElementRope* rope) {
  Sequence sequence;
  if (rope == nullptr) return sequence;
  sequence.size_ = static_cast<std::uint32_t>(ElementRope::size_of(rope));
  sequence.version_ = heap.make<SequenceVersion>();
  sequence.version_->next = sequence.version_;
  sequence.version_->rope = rope;
  return sequence;
}

ElementRope* Sequence::as_rope(Heap& heap) {
  if (is_old()) restore(heap, false);
  return is_rope() ? version_->rope : ElementRope::over(heap, buffer_, {items_, size_});
}

/// The credit moves to the new version. If it were copied, each child of one parent could spend it again.
Sequence Sequence::successor(Heap& heap, ElementRope* rope) {
  Sequence next = of_rope(heap, rope);
  if (rope != nullptr) next.earn(heap, credit_for_edit + (is_rope() ? std::exchange(version_->credit, 0) : 0));
  return next;
}

Sequence Sequence::spliced_as_rope(Heap& heap, std::size_t start, std::size_t count, std::span<const Value> inserted) {
  if (size_ - count + inserted.size() > ElementBuffer::max_length) check_sequence_length(heap, size_ + inserted.size());
  return successor(heap, ElementRope::splice(heap, as_rope(heap), start, count, ElementRope::of(heap, inserted)));
}

void Sequence::earn(Heap& heap, std::size_t credit) {
  if (version_->credit + credit < size_) {
    version_->credit += static_cast<std::uint32_t>(credit);
  } else {
    version_->credit = 0;
    flatten(heap);
  }
}

// New versions

/// An old sequence keeps every later entry alive, so a log takes only as many as pay for a copy.
bool Sequence::may_overwrite() const {
  return version_ != nullptr && version_->next == nullptr && !buffer_->is_sealed && buffer_->changes < size_;
}

LW_INLINE Sequence Sequence::overwritten(Heap& heap, std::size_t index, Value item) {
  Sequence newer = *this;
  newer.version_ = heap.make<SequenceVersion>();
  ++buffer_->changes;
  version_->offset = buffer_->offset_of(items_ + index);
  version_->old_value.set(items_[index].raw());
  version_->next = newer.version_;
  newer.overwrite(index, item);
  return newer;
}

/// Whether this sequence is current, and a copy of it is short or paid for.
bool Sequence::claim_copy() {
  if (!is_current()) return false;
  if (is_short()) return true;
  if (buffer_->was_copied) return false;
  buffer_->was_copied = true;
  return true;
}

/// A log that was sealed early has not paid for the next one.
bool Sequence::claim_copy_with_log() {
  return is_current() && (is_short() || version_ == nullptr || buffer_->changes >= size_) && claim_copy();
}

/// A copy of a current sequence. It is likely to grow again, and at the ends where it has so far.
Sequence Sequence::with_room(Heap& heap, std::size_t before, std::size_t after) const {
  const std::uint64_t total = std::uint64_t{size_} + before + after;
  if (total > ElementBuffer::max_length) check_sequence_length(heap, total);
  const bool is_growing = total > size_;
  const auto spare = static_cast<std::size_t>(
      std::min<std::uint64_t>(is_growing ? total - 1 : total / 8, heap.room() / sizeof(Value) / 8));
  const bool at_front = before > 0 || (buffer_ != nullptr && buffer_->grows_at_front);
  Sequence copy;
  copy.buffer_ = at_front ? ElementBuffer::make(heap, before + spare / 2 + 1, size_ + after + spare / 2)
                          : ElementBuffer::make(heap, 0, size_ + after + spare + least_spare_room);
  copy.items_ = copy.buffer_->begin();
  copy.size_ = size_;
  copy.buffer_->end_at(std::copy_n(items_, size_, copy.items_));
  if (version_ != nullptr) copy.version_ = heap.make<SequenceVersion>();
  return copy;
}

Sequence Sequence::replaced(Heap& heap, std::size_t index, Value item) {
  if (may_overwrite()) return overwritten(heap, index, item);
  if (size_ <= longest_without_log) {
    Sequence copy(heap, items(heap));
    copy.overwrite(index, item);
    return copy;
  }
  if (is_old()) restore(heap, false);
  if (!claim_copy_with_log()) return spliced_as_rope(heap, index, 1, {&item, 1});
  Sequence copy = with_room(heap, 0, 0);
  copy.overwrite(index, item);
  if (copy.version_ == nullptr) copy.version_ = heap.make<SequenceVersion>();
  return copy;
}

Sequence Sequence::appended(Heap& heap, Value item) {
  if (is_old()) restore(heap, false);
  Sequence longer = *this;
  if (longer.try_append(item)) return longer;
  // After a pop, the next place is still that of a longer sequence.
  const bool next_is_taken = buffer_ != nullptr && items_ + size_ < buffer_->end();
  if (next_is_taken && may_overwrite()) {
    longer = overwritten(heap, size_, item);
    ++longer.size_;
    return longer;
  }
  if (!(next_is_taken ? claim_copy_with_log() : claim_copy())) return spliced_as_rope(heap, size_, 0, {&item, 1});
  longer = with_room(heap, 0, 1);
  longer.try_append(item);
  if (next_is_taken && version_ == nullptr && size_ > longest_without_log)
    longer.version_ = heap.make<SequenceVersion>();
  return longer;
}

Sequence Sequence::without(Heap& heap, std::size_t index) {
  if (size_ == 1) return {};
  if (is_rope() || index + 1 < size_) return spliced_as_rope(heap, index, 1, {});
  Sequence shorter = *this;
  --shorter.size_;
  return shorter;
}

std::optional<Sequence> Sequence::extended_at_back(Heap& heap, Sequence& added) {
  if (!is_current()) return std::nullopt;
  const bool is_at_edge = items_ + size_ == buffer_->end();
  const bool fits = is_at_edge && added.size_ <= buffer_->room_after();
  if (!fits && !((is_at_edge || is_short()) && claim_copy())) return std::nullopt;
  const std::span<const Value> more = added.items(heap);
  Sequence longer = fits ? *this : with_room(heap, 0, more.size());
  longer.buffer_->end_at(std::copy(more.begin(), more.end(), longer.buffer_->end()));
  longer.size_ += added.size_;
  return longer;
}

std::optional<Sequence> Sequence::extended_at_front(Heap& heap, Sequence& added) {
  if (!is_current()) return std::nullopt;
  const bool is_at_edge = items_ == buffer_->begin();
  const bool fits = is_at_edge && added.size_ <= buffer_->room_before();
  if (!fits && !((is_at_edge || is_short()) && claim_copy())) return std::nullopt;
  const std::span<const Value> more = added.items(heap);
  Sequence longer = fits ? *this : with_room(heap, more.size(), 0);
  longer.items_ -= more.size();
  longer.size_ += added.size_;
  std::copy(more.begin(), more.end(), longer.items_);
  longer.buffer_->begin_at(longer.items_);
  return longer;
}

Sequence Sequence::joined(Heap& heap, Sequence& right) {
  if (size_ == 0) return right;
  if (right.size_ == 0) return *this;
  if (right.size_ == 1) return appended(heap, right.at(heap, 0));
  const std::uint64_t total = std::uint64_t{size_} + right.size_;
  if (total > ElementBuffer::max_length) check_sequence_length(heap, total);
  if (is_old()) restore(heap, false);
  if (right.is_old()) right.restore(heap, false);
  const bool left_is_longer = size_ >= right.size_;
  if (const auto both = left_is_longer ? extended_at_back(heap, right) : right.extended_at_front(heap, *this))
    return *both;
  if (!is_short() && !right.is_short()) check_sequence_length(heap, total);
  // A short side is copied, so that its own buffer stays unsealed.
  const auto rope_of = [&](Sequence& side) {
    return side.is_short() ? ElementRope::of(heap, side.items(heap)) : side.as_rope(heap);
  };
  ElementRope* rope = ElementRope::join(heap, rope_of(*this), rope_of(right));
  return (left_is_longer ? *this : right).successor(heap, rope);
}

// Mutable sequences

Sequence Sequence::snapshot(Heap& heap, std::size_t start, std::size_t count) {
  // A small part would keep all the rest alive.
  constexpr std::size_t smallest_fraction_shared = 8;
  const bool is_large_part = count > most_elements_moved && count >= size_ / smallest_fraction_shared;
  if (count > longest_short_sequence && (count == size_ || is_large_part)) {
    if (!is_rope()) *this = of_rope(heap, as_rope(heap));
    return successor(heap, ElementRope::slice(heap, version_->rope, start, count));
  }
  if (is_current()) return {heap, {items_ + start, count}};
  Sequence copy(heap, {}, count);
  for (std::size_t index = 0; index < count; ++index) copy.try_append(at(heap, start + index));
  return copy;
}

void Sequence::append_snapshot_of(Heap& heap, Sequence& other) {
  if (other.is_short()) return splice(heap, size_, 0, other.items(heap));
  check_sequence_length(heap, std::uint64_t{size_} + other.size_);
  Sequence added = other.snapshot(heap, 0, other.size_);
  *this = successor(heap, ElementRope::join(heap, as_rope(heap), added.as_rope(heap)));
}

/// The buffer is a deque: whichever side of the gap is shorter moves.
void Sequence::splice(Heap& heap, std::size_t start, std::size_t count, std::span<const Value> inserted) {
  if (count == 0 && inserted.empty()) return;
  const std::size_t after = size_ - start - count;
  if (is_rope() || (count != inserted.size() && std::min(start, after) > most_elements_moved)) {
    *this = spliced_as_rope(heap, start, count, inserted);
    return;
  }
  const std::size_t growth = inserted.size() - std::min(count, inserted.size());
  const std::size_t new_size = start + inserted.size() + after;
  if (start < after) {
    if (growth > buffer_->room_before()) *this = with_room(heap, growth, 0);
    Value* const first = items_ + size_ - new_size;
    if (first != items_) move_elements(items_, start, first);
    items_ = first;
    buffer_->begin_at(first);
  } else {
    if (buffer_ == nullptr || growth > buffer_->room_after()) *this = with_room(heap, 0, growth);
    if (new_size != size_) move_elements(items_ + start + count, after, items_ + start + inserted.size());
    buffer_->end_at(items_ + new_size);
  }
  size_ = static_cast<std::uint32_t>(new_size);
  std::copy(inserted.begin(), inserted.end(), items_ + start);
}

}  // namespace lw
