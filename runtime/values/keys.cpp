#include "runtime/values/keys.hpp"

namespace lw {

Keys::Keys(std::size_t capacity) : capacity_(static_cast<std::uint32_t>(capacity)) {
  if (has_index()) std::fill(index().begin(), index().end(), absent);
}

Keys* Keys::extend(Heap& heap, Keys* keys, std::size_t count, String* key) {
  if (keys != nullptr && count < keys->count_ && same_text(*keys->at(count), *key)) return keys;
  if (keys == nullptr || count < keys->count_ || count == keys->capacity_) {
    std::size_t capacity = 4;
    while (capacity <= count) capacity *= 2;
    const std::size_t index_bytes = capacity > largest_without_index ? index_size(capacity) * sizeof(std::uint32_t) : 0;
    auto* copy = heap.make_with_tail<Keys>(capacity * sizeof(void*) + index_bytes, capacity);
    if (keys != nullptr) {
      for (std::size_t position = 0; position < count; ++position) copy->append(keys->at(position));
    }
    keys = copy;
  }
  keys->append(key);
  return keys;
}

void Keys::append(String* key) {
  if (has_index()) index_entry(*key) = count_;
  tail_of<String*>(this)[count_++] = key;
}

std::uint32_t& Keys::index_entry(const String& key) const {
  const std::span<std::uint32_t> table = index();
  for (std::size_t probe = key.hash();; ++probe) {
    std::uint32_t& position = table[probe & (table.size() - 1)];
    if (position == absent || same_text(*at(position), key)) return position;
  }
}

std::uint32_t Keys::find_in_index(const String& key) const {
  const std::uint32_t position = index_entry(key);
  if (position == absent) return absent;
  last_found_ = &key;
  return last_position_ = position;
}

std::uint32_t Keys::find_by_text(const String& key) const {
  for (std::uint32_t position = 0; position < count_; ++position) {
    if (same_text(*at(position), key)) return position;
  }
  return absent;
}

void Keys::trace(Tracer& tracer) {
  last_found_ = nullptr;  // It may die, and its address be used again.
  tracer.mark_all(std::span(tail_of<String*>(this), count_));
}

}  // namespace lw
