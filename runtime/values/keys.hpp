// The keys of objects, in order of insertion.
//
// A table only ever grows. An object owns the first few keys of one, so all objects that were built
// alike share a table, and adding a key to the newest takes constant time.
#pragma once

#include "runtime/values/string.hpp"

namespace lw {

class Keys final : public HeapObject {
 public:
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  /// A table that starts with the first `count` of `keys` (which may be null), and then `key`.
  static Keys* extend(Heap& heap, Keys* keys, std::size_t count, String* key);

  explicit Keys(std::size_t capacity);

  [[nodiscard]] String* at(std::size_t position) const { return tail_of<String*>(this)[position]; }
  /// The position of `key`, or `absent`.
  [[nodiscard]] std::uint32_t find(const String& key) const {
    if (has_index()) return &key == last_found_ ? last_position_ : find_in_index(key);
    // The same literal is the same String, so comparing addresses usually settles it.
    for (std::uint32_t position = 0; position < count_; ++position) {
      if (at(position) == &key) return position;
    }
    return find_by_text(key);
  }

  void trace(Tracer& tracer) override;

  /// How many of the keys are known to be marked as methods.
  std::uint32_t methods_marked = 0;

 private:
  static constexpr std::size_t largest_without_index = 8;

  [[nodiscard]] bool has_index() const { return capacity_ > largest_without_index; }
  /// A sparse table has fewer collisions. A large one misses the processor's cache either way.
  static std::size_t index_size(std::size_t capacity) {
    return capacity * (capacity >= 64 && capacity <= 4096 ? 8 : 2);
  }
  /// An open-addressed hash table of positions.
  [[nodiscard]] std::span<std::uint32_t> index() const {
    return {reinterpret_cast<std::uint32_t*>(tail_of<String*>(this) + capacity_), index_size(capacity_)};
  }
  [[nodiscard]] std::uint32_t& index_entry(const String& key) const;
  [[nodiscard]] std::uint32_t find_in_index(const String& key) const;
  [[nodiscard]] std::uint32_t find_by_text(const String& key) const;
  void append(String* key);

  std::uint32_t count_ = 0;
  std::uint32_t capacity_;
  // A program tends to test a key, read it and write it, one after the other.
  mutable std::uint32_t last_position_ = 0;
  mutable const String* last_found_ = nullptr;
};

}  // namespace lw
