#include "runtime/values/sequence.hpp"

namespace lw {
namespace {

// Copying this many elements is quicker than recording a change.
constexpr std::size_t largest_copied_whole = 8;
constexpr std::size_t least_spare_room = 3;

}  // namespace

Value Sequence::old_element(Heap& heap, std::size_t index) {
  for (const Change* change = change_; change->next != nullptr; change = change->next) {
    if (change->place == items_ + index) return change->old_value;
    if (++changes_followed_ > size_) return items(heap)[index];
  }
  return items_[index];
}

void Sequence::take_private_copy(Heap& heap) {
  std::vector<const Change*> changes;
  for (const Change* change = change_; change->next != nullptr; change = change->next) changes.push_back(change);
  Sequence copy(heap, {items_, size_});
  for (; !changes.empty(); changes.pop_back()) {
    const Change& change = *changes.back();
    if (change.place >= items_ && change.place < items_ + size_) copy.items_[change.place - items_] = change.old_value;
  }
  *this = copy;
}

/// An old sequence keeps every later change alive, so a buffer takes only as many as pay for a copy.
bool Sequence::may_record_change() const { return change_ != nullptr && is_current() && change_->count < size_; }

Sequence Sequence::with_change(Heap& heap, std::size_t index, Value item) {
  Sequence newer = *this;
  newer.change_ = heap.make<Change>(change_->count + 1);
  change_->place = items_ + index;
  change_->old_value.set(items_[index].raw());
  change_->next = newer.change_;
  newer.overwrite(index, item);
  return newer;
}

Sequence Sequence::replaced(Heap& heap, std::size_t index, Value item) {
  if (may_record_change()) return with_change(heap, index, item);
  const bool is_large = size_ > largest_copied_whole;
  Sequence copy(heap, items(heap), is_large ? size_ / 8 : 0);
  copy.overwrite(index, item);
  if (is_large) copy.change_ = heap.make<Change>(0U);
  return copy;
}

Sequence Sequence::appended_slowly(Heap& heap, Value item) {
  // After a pop, the next place is still that of a longer sequence.
  const bool next_is_taken = buffer_ != nullptr && items_ + size_ < buffer_->end();
  if (next_is_taken && may_record_change()) {
    Sequence longer = with_change(heap, size_, item);
    ++longer.size_;
    return longer;
  }
  const bool records_changes = size_ > largest_copied_whole && (next_is_taken || change_ != nullptr);
  const std::span<const Value> old_items = items(heap);
  const std::size_t room =
      static_cast<std::size_t>(std::min<std::uint64_t>(size_, heap.room() / sizeof(Value) / 8)) + least_spare_room;
  Sequence longer;
  if (buffer_ != nullptr && buffer_->grows_at_front()) {
    const Slice<Value> both = join<Value>(heap, {old_items, buffer_}, {{&item, 1}});
    longer.buffer_ = both.buffer;
    longer.items_ = both.buffer->end() - both.items.size();
    longer.size_ = size_ + 1;
  } else {
    longer = Sequence(heap, old_items, 1 + room);
    longer.try_append(item);
  }
  if (records_changes) longer.change_ = heap.make<Change>(0U);
  return longer;
}

Sequence Sequence::joined(Heap& heap, Sequence& right) {
  if (size_ == 0) return right;
  if (right.size_ == 0) return *this;
  if (right.size_ == 1) {
    Sequence longer = *this;
    longer.append(heap, right.at(heap, 0));
    return longer;
  }
  const std::span<const Value> left_items = items(heap);
  const std::span<const Value> right_items = right.items(heap);
  const Slice<Value> both = join<Value>(heap, {left_items, buffer_}, {right_items, right.buffer_});

  Sequence result;
  result.items_ = const_cast<Value*>(both.items.data());
  result.buffer_ = both.buffer;
  result.size_ = static_cast<std::uint32_t>(both.items.size());
  if (both.buffer == buffer_) result.change_ = change_;
  if (both.buffer == right.buffer_) result.change_ = right.change_;
  return result;
}

Sequence Sequence::slice(std::size_t start, std::size_t count) const {
  if (count == 0) return {};
  Sequence part = *this;
  part.items_ += start;
  part.size_ = static_cast<std::uint32_t>(count);
  return part;
}

}  // namespace lw
