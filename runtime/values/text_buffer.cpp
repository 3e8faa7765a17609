#include "runtime/values/text_buffer.hpp"

#include <algorithm>
#include <limits>

namespace lw {

class TextBuffer::Index final : public HeapObject {
 public:
  Milestone* milestones() { return tail_of<Milestone>(this); }
};

TextBuffer* TextBuffer::make(Heap& heap, std::size_t size, std::size_t room_before, std::size_t room_after) {
  const std::uint64_t capacity = std::uint64_t{size} + room_before + room_after;
  if (capacity + sizeof(TextBuffer) > std::numeric_limits<std::uint32_t>::max())
    heap.check_room(std::numeric_limits<std::uint64_t>::max());
  return heap.make_with_tail<TextBuffer>(static_cast<std::size_t>(capacity), heap, size, room_before, room_after);
}

TextBuffer::TextBuffer(Heap& heap, std::size_t size, std::size_t room_before, std::size_t room_after)
    : grows_at_front_(room_before > 0),
      first_(static_cast<std::uint32_t>(room_before)),
      last_(static_cast<std::uint32_t>(room_before + size)),
      capacity_(static_cast<std::uint32_t>(room_before + size + room_after)),
      heap_(heap) {}

bool TextBuffer::allow_copy(std::size_t size) {
  const std::size_t used = last_ - first_;
  constexpr std::size_t always_copied = 4096;
  if (size > used / 4) return false;
  if (size <= always_copied) return true;
  if (size > used - bytes_copied_) return false;
  bytes_copied_ += static_cast<std::uint32_t>(size);
  return true;
}

bool TextBuffer::prepare_index(std::string_view slice) {
  if (slice.size() <= 2 * milestone_distance) return false;
  if (index_ == nullptr) {
    const std::size_t size = (capacity_ / milestone_distance + 1) * sizeof(Milestone);
    // A small object may cost the heap a whole block.
    if (size + Block::size <= heap_.room()) index_ = heap_.make_with_tail<Index>(size);
  }
  return index_ != nullptr;
}

void TextBuffer::index_between(std::uint32_t first, std::uint32_t last) {
  Milestone* const totals = index_->milestones();
  const auto stretch_after = [&](std::size_t milestone) {
    const std::size_t offset = milestone * milestone_distance;
    const std::string_view text(bytes() + offset, milestone_distance);
    return Milestone{Lengths::of(text), polynomial::hash(text) * polynomial::weight(offset)};
  };
  if (first_milestone_ == last_milestone_) {
    first_milestone_ = last_milestone_ = first;
    totals[first] = {};
  }
  for (std::uint32_t& known = last_milestone_; known < last; ++known) {
    const Milestone stretch = stretch_after(known);
    totals[known + 1] = {totals[known].lengths + stretch.lengths, totals[known].hash + stretch.hash};
  }
  for (std::uint32_t& known = first_milestone_; known > first; --known) {
    const Milestone stretch = stretch_after(known - 1);
    totals[known - 1] = {totals[known].lengths - stretch.lengths, totals[known].hash - stretch.hash};
  }
}

TextBuffer::Route TextBuffer::route(std::string_view slice) {
  const auto start = static_cast<std::size_t>(slice.data() - bytes());
  const auto first = static_cast<std::uint32_t>((start + milestone_distance - 1) / milestone_distance);
  const auto last = static_cast<std::uint32_t>((start + slice.size()) / milestone_distance);
  index_between(first, last);
  return {slice.substr(0, first * milestone_distance - start), index_->milestones() + first,
          index_->milestones() + last, slice.substr(last * milestone_distance - start)};
}

Lengths TextBuffer::lengths(std::string_view slice) {
  if (!prepare_index(slice)) return Lengths::of(slice);
  const Route way = route(slice);
  return Lengths::of(way.head) + (way.last->lengths - way.first->lengths) + Lengths::of(way.tail);
}

std::uint32_t TextBuffer::polynomial_hash(std::string_view slice) {
  if (!prepare_index(slice)) return polynomial::hash(slice);
  const Route way = route(slice);
  const auto start = static_cast<std::size_t>(slice.data() - bytes());
  return polynomial::hash(way.head) + (way.last->hash - way.first->hash) * polynomial::weight(0 - start) +
         polynomial::hash(way.tail) * polynomial::weight(slice.size() - way.tail.size());
}

TextPosition TextBuffer::locate(std::string_view slice, std::size_t index, StringUnit unit) {
  if (index < milestone_distance || !prepare_index(slice)) return scan_to_index(slice, 0, index, unit);
  const Route way = route(slice);
  const std::uint32_t origin = way.first->lengths.in(unit)-Lengths::of(way.head).in(unit);
  const auto index_at = [&](const Milestone& milestone) { return milestone.lengths.in(unit)-origin; };
  const auto is_passed = [&](const Milestone& milestone) { return index_at(milestone) <= index; };
  const Milestone* nearest = std::partition_point(way.first + 1, way.last + 1, is_passed) - 1;
  if (!is_passed(*nearest)) return scan_to_index(slice, 0, index, unit);
  const std::size_t offset = way.head.size() + static_cast<std::size_t>(nearest - way.first) * milestone_distance;
  return scan_to_index(slice, offset, index - index_at(*nearest), unit);
}

void TextBuffer::trace(Tracer& tracer) { tracer.mark(index_); }

}  // namespace lw
