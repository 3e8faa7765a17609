#include "runtime/values/shape.hpp"

#include "runtime/values/key_edits.hpp"

namespace lw {

Shape Shape::empty_{0};

Shape::Shape(std::size_t capacity) noexcept : capacity_(static_cast<std::uint32_t>(capacity)) {
  if (has_index()) std::fill(index().begin(), index().end(), absent);
}

Shape* Shape::copy(Heap& heap, std::size_t count) const {
  std::size_t capacity = 4;
  while (capacity <= count) capacity *= 2;
  const std::size_t index_bytes = capacity > largest_without_index ? index_size(capacity) * sizeof(std::uint32_t) : 0;
  auto* result = heap.make_with_tail<Shape>(capacity * sizeof(void*) + index_bytes, capacity);
  for (std::size_t position = 0; position < count; ++position) result->append(at(position));
  result->methods_marked = std::min(methods_marked, result->count_);
  return result;
}

Shape* Shape::with(Heap& heap, std::size_t count, String* key) {
  if (count < count_ && same_text(*at(count), *key)) return this;
  const bool is_newest = !is_shared() && !is_edited() && count == count_;
  Shape* table = this;
  if (!is_newest || count == capacity_) {
    const bool may_copy = count <= most_shared_keys || (is_newest && !std::exchange(was_outgrown_, true));
    if (!may_copy) {
      KeyEdits* edits = edits_to_continue(heap, count);
      edits->add(heap, key);
      return edited(heap, edits, std::min<std::size_t>(methods_marked, count));
    }
    table = copy(heap, count);
  }
  table->append(key);
  return table;
}

Shape* Shape::without(Heap& heap, std::size_t count, std::size_t position) {
  KeyEdits* edits = edits_to_continue(heap, count);
  edits->remove(heap, position);
  const std::size_t marked = std::min<std::size_t>(methods_marked, count);
  return edited(heap, edits, position < marked ? marked - 1 : marked);
}

KeyEdits* Shape::edits_to_continue(Heap& heap, std::size_t count) {
  return is_edited() ? edits_->successor(heap) : heap.make<KeyEdits>(this, count);
}

Shape* Shape::edited(Heap& heap, KeyEdits* edits, std::size_t marked) {
  auto* shape = heap.make<Shape>(0U);
  shape->edits_ = edits;
  shape->methods_marked = static_cast<std::uint32_t>(marked);
  return shape->compacted_if_paid(heap);
}

Shape* Shape::compacted_if_paid(Heap& heap) { return edits_->claim_copy() ? copy(heap, edits_->size()) : this; }

void Shape::append(String* key) {
  if (has_index()) index_entry(*key) = count_;
  tail_of<String*>(this)[count_++] = key;
}

std::uint32_t& Shape::index_entry(const String& key) const {
  const std::span<std::uint32_t> table = index();
  for (std::size_t probe = key.hash();; ++probe) {
    std::uint32_t& position = table[probe & (table.size() - 1)];
    if (position == absent || same_text(*tail_of<String*>(this)[position], key)) return position;
  }
}

std::uint32_t Shape::find_in_index(const String& key) const {
  const std::uint32_t position = index_entry(key);
  if (position == absent) return absent;
  last_found_ = &key;
  return last_position_ = position;
}

std::uint32_t Shape::find_by_text(const String& key) const {
  for (std::uint32_t position = 0; position < count_; ++position) {
    if (same_text(*at(position), key)) return position;
  }
  return is_edited() ? edits_->find(key) : absent;
}

String* Shape::edited_key_at(std::size_t position) const { return edits_->at(position); }

void Shape::trace(Tracer& tracer) {
  last_found_ = nullptr;  // It may die, and its address be used again.
  mark(tracer, parent_);
  tracer.mark(edits_);
  tracer.mark_all(std::span(tail_of<String*>(this), count_));
}

}  // namespace lw
