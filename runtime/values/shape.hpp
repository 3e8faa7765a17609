// Shapes: the keys of objects, in order of insertion. A shape never moves or drops a key.
//
// - A *shared* shape is reached by Transitions, so all small objects that were built alike have the same one.
// - A *dictionary* is a table that grows in place. Each object that has it owns its first few keys, so
//   adding a key to the newest takes constant time.
// - An *edited* shape is a dictionary and the KeyEdits since. A large object gets one when it loses a key,
//   or gains one where a relative has gained another.
#pragma once

#include <limits>
#include <span>

#include "runtime/values/string.hpp"

namespace lw {

class KeyEdits;

class Shape final : public HeapObject {
 public:
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();
  /// An object with more keys is taken for a dictionary.
  static constexpr std::size_t most_shared_keys = 32;

  /// It is on no heap, and nothing ever writes to it.
  static Shape* empty() { return &empty_; }
  /// Marks any shape, the empty one included.
  static void mark(Tracer& tracer, const Shape* shape) {
    if (shape != empty()) tracer.mark(const_cast<Shape*>(shape));
  }

  /// For `Heap` only.
  explicit Shape(std::size_t capacity) noexcept;

  /// Whether every object with this shape has all of its keys.
  [[nodiscard]] bool is_shared() const { return parent_ != nullptr; }
  [[nodiscard]] String* at(std::size_t position) const {
    return position < count_ ? tail_of<String*>(this)[position] : edited_key_at(position);
  }
  /// The position of `key`, or `absent`.
  [[nodiscard]] std::uint32_t find(const String& key) const {
    if (has_index()) return &key == last_found_ ? last_position_ : find_in_index(key);
    // The same literal is the same String, so comparing addresses usually settles it.
    for (std::uint32_t position = 0; position < count_; ++position) {
      if (tail_of<String*>(this)[position] == &key) return position;
    }
    return find_by_text(key);
  }

  // Each of these starts from the first `count` keys, and gives a shape that is not shared.
  Shape* with(Heap& heap, std::size_t count, String* key);
  Shape* without(Heap& heap, std::size_t count, std::size_t position);

  [[nodiscard]] bool is_edited() const { return edits_ != nullptr; }
  /// For an edited shape: itself, or a dictionary with the same keys once its use has paid for one.
  Shape* compacted_if_paid(Heap& heap);

  void trace(Tracer& tracer) override;

  /// How many of the keys are known to be marked as methods.
  std::uint32_t methods_marked = 0;

 private:
  friend class Transitions;
  friend struct jit::Layout;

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
  [[nodiscard]] String* edited_key_at(std::size_t position) const;
  /// With room for one more key at least.
  Shape* copy(Heap& heap, std::size_t count) const;
  void append(String* key);
  KeyEdits* edits_to_continue(Heap& heap, std::size_t count);
  static Shape* edited(Heap& heap, KeyEdits* edits, std::size_t marked);

  static Shape empty_;

  std::uint32_t count_ = 0;
  std::uint32_t capacity_;
  // A program tends to test a key, read it and write it, one after the other.
  mutable std::uint32_t last_position_ = 0;
  mutable const String* last_found_ = nullptr;
  Shape* parent_ = nullptr;  // Of a shared shape: the same keys but the last.
  KeyEdits* edits_ = nullptr;
  std::uint32_t children_ = 0;
  bool was_outgrown_ = false;  // Filling a dictionary pays for one larger copy.
};

}  // namespace lw
