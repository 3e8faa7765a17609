#include "runtime/values/key_edits.hpp"

namespace lw {
namespace {

/// The first number below `end` for which `is_before` fails, or `end`.
template <class IsBefore>
std::size_t bisect_edits(std::size_t end, IsBefore is_before) {
  std::size_t start = 0;
  while (start < end) {
    const std::size_t middle = start + (end - start) / 2;
    if (is_before(middle)) {
      start = middle + 1;
    } else {
      end = middle;
    }
  }
  return start;
}

std::size_t ordinal_in(const ElementRope* rope, std::size_t index) {
  return static_cast<std::size_t>(rope->at(index).as<std::int64_t>());
}

}  // namespace

KeyEdits* KeyEdits::successor(Heap& heap) {
  auto* next = heap.make<KeyEdits>(base_, base_count_);
  next->credit_ = std::exchange(credit_, 0);
  next->removed_ = removed_;
  next->added_ = added_;
  next->index_ = index_;
  return next;
}

void KeyEdits::add(Heap& heap, String* key) {
  const std::array<Value, 2> entry{key, Value::integer(next_ordinal())};
  ElementRope* leaf = ElementRope::of(heap, entry);
  const auto [place, is_there] = place_in_index(*key);
  index_ = ElementRope::splice(heap, index_, place, is_there ? entry.size() : 0, leaf);
  added_ = ElementRope::join(heap, added_, ElementRope::slice(heap, leaf, 0, 1));
}

void KeyEdits::remove(Heap& heap, std::size_t position) {
  const std::size_t rank = removed_before(position);
  const Value ordinal = Value::integer(position + rank);
  removed_ = ElementRope::splice(heap, removed_, rank, 0, ElementRope::of(heap, {&ordinal, 1}));
}

std::size_t KeyEdits::removed_before(std::size_t position) const {
  return bisect_edits(ElementRope::size_of(removed_),
                      [&](std::size_t rank) { return ordinal_in(removed_, rank) - rank <= position; });
}

/// Where the key is or belongs, and whether it is there.
std::pair<std::size_t, bool> KeyEdits::place_in_index(const String& key) const {
  const auto text_of = [&](std::size_t entry) { return index_->at(2 * entry).as<String*>()->view(); };
  const std::size_t entries = ElementRope::size_of(index_) / 2;
  const std::size_t found = bisect_edits(entries, [&](std::size_t entry) { return text_of(entry) < key.view(); });
  return {2 * found, found < entries && text_of(found) == key.view()};
}

String* KeyEdits::at(std::size_t position) const {
  const std::size_t ordinal = position + removed_before(position);
  return ordinal < base_count_ ? base_->at(ordinal) : added_->at(ordinal - base_count_).as<String*>();
}

std::uint32_t KeyEdits::find(const String& key) const {
  const auto [place, was_added] = place_in_index(key);
  const std::size_t ordinal = was_added ? ordinal_in(index_, place + 1) : base_->find(key);
  if (!was_added && ordinal >= base_count_) return Shape::absent;
  const std::size_t removals = ElementRope::size_of(removed_);
  const std::size_t rank = bisect_edits(removals, [&](std::size_t at) { return ordinal_in(removed_, at) < ordinal; });
  const bool was_removed = rank < removals && ordinal_in(removed_, rank) == ordinal;
  return was_removed ? Shape::absent : static_cast<std::uint32_t>(ordinal - rank);
}

bool KeyEdits::claim_copy() {
  constexpr std::size_t keys_copied_in_one_use = 4;
  credit_ += keys_copied_in_one_use;
  if (credit_ < size()) return false;
  credit_ = 0;
  return true;
}

void KeyEdits::trace(Tracer& tracer) {
  Shape::mark(tracer, base_);
  tracer.mark(removed_);
  tracer.mark(added_);
  tracer.mark(index_);
}

}  // namespace lw
