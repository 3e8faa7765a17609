// The keys that a large object has lost and gained since it last had a table of its own.
//
// Each key has an *ordinal*: the position that it would have if no key had been removed. The edits are
// kept in ropes, so any version can be edited, and a search bisects them.
#pragma once

#include "runtime/values/element_rope.hpp"
#include "runtime/values/shape.hpp"

namespace lw {

class KeyEdits final : public HeapObject {
 public:
  /// No edits yet, of the first `count` keys of `base`.
  KeyEdits(Shape* base, std::size_t count) : base_(base), base_count_(count) {}

  /// A copy for `add` or `remove` to change. It takes this one's credit.
  KeyEdits* successor(Heap& heap);
  void add(Heap& heap, String* key);
  void remove(Heap& heap, std::size_t position);

  [[nodiscard]] std::size_t size() const { return next_ordinal() - ElementRope::size_of(removed_); }
  [[nodiscard]] String* at(std::size_t position) const;
  /// The position of `key`, or `Shape::absent`.
  [[nodiscard]] std::uint32_t find(const String& key) const;

  /// Counts one use. True if the uses have now cost as much as a new table would.
  bool claim_copy();

  void trace(Tracer& tracer) override;

 private:
  [[nodiscard]] std::size_t next_ordinal() const { return base_count_ + ElementRope::size_of(added_); }
  [[nodiscard]] std::size_t removed_before(std::size_t position) const;
  [[nodiscard]] std::pair<std::size_t, bool> place_in_index(const String& key) const;

  Shape* base_;
  std::size_t base_count_;
  std::size_t credit_ = 0;
  ElementRope* removed_ = nullptr;  // Ordinals, ascending.
  ElementRope* added_ = nullptr;    // Keys, by ordinal.
  ElementRope* index_ = nullptr;    // Each added key and then its latest ordinal, sorted by text.
};

}  // namespace lw
