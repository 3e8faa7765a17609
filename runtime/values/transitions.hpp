// The tree of shared shapes: which shape an object takes when it gains a key.
//
// The tree is weak, so a shape dies with the last object that has it. It is also bounded, so objects
// whose keys are data soon leave it for dictionaries.
#pragma once

#include "runtime/values/shape.hpp"

namespace lw {

class Transitions final : public HeapObject {
 public:
  /// The shape with the first `count` keys of `shape`, and then `key`.
  Shape* follow(Heap& heap, Shape& shape, std::size_t count, String* key);

  [[nodiscard]] std::size_t size() const { return size_; }

  void trace(Tracer& tracer) override { tracer.holds_weak_references(*this); }
  void forget_dead(const Tracer& tracer) override;
  [[nodiscard]] std::size_t outside_bytes() const override { return table_.size() * sizeof(void*); }

 private:
  Shape*& entry(const Shape& parent, const String& key);
  std::uint32_t& children_of(Shape& parent) { return &parent == Shape::empty() ? first_keys_ : parent.children_; }
  void rehash(std::size_t entries);

  std::vector<Shape*> table_ = std::vector<Shape*>(64);  // Open-addressed, by parent and last key.
  std::size_t size_ = 0;
  std::uint32_t first_keys_ = 0;
};

}  // namespace lw
