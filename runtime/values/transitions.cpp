#include "runtime/values/transitions.hpp"

namespace lw {
namespace {

// Far more than the records of a program need, and a few megabytes at most.
constexpr std::size_t most_shared_shapes = 4096;
// Where objects go on in more ways than these, their keys are data.
constexpr std::size_t most_first_keys = 1024;
constexpr std::size_t most_next_keys = 32;

}  // namespace

Shape* Transitions::follow(Heap& heap, Shape& shape, std::size_t count, String* key) {
  const bool is_root = &shape == Shape::empty();
  if (!is_root && (!shape.is_shared() || count == Shape::most_shared_keys)) return shape.with(heap, count, key);
  Shape*& known = entry(shape, *key);
  if (known != nullptr) return known;
  if (size_ == most_shared_shapes || children_of(shape) == (is_root ? most_first_keys : most_next_keys)) {
    return shape.with(heap, count, key);
  }
  Shape* child = shape.copy(heap, count);
  child->append(key);
  child->parent_ = &shape;
  known = child;
  ++children_of(shape);
  if (++size_ * 2 > table_.size()) rehash(table_.size() * 2);
  return child;
}

Shape*& Transitions::entry(const Shape& parent, const String& key) {
  const std::size_t parent_hash = reinterpret_cast<std::uintptr_t>(&parent) / Block::granule * 31;
  for (std::size_t probe = key.hash() + parent_hash;; ++probe) {
    Shape*& child = table_[probe & (table_.size() - 1)];
    if (child == nullptr || (child->parent_ == &parent && same_text(*child->at(parent.count_), key))) return child;
  }
}

void Transitions::rehash(std::size_t entries) {
  for (Shape* child : std::exchange(table_, std::vector<Shape*>(entries))) {
    if (child != nullptr) entry(*child->parent_, *child->at(child->count_ - 1)) = child;
  }
}

void Transitions::forget_dead(const Tracer& tracer) {
  const std::size_t size_before = size_;
  for (Shape*& child : table_) {
    if (child == nullptr || tracer.is_marked(child)) continue;
    --children_of(*child->parent_);
    --size_;
    child = nullptr;
  }
  if (size_ != size_before) rehash(table_.size());
}

}  // namespace lw
