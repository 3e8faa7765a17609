// The marking phase of a collection.
#pragma once

#include <functional>
#include <vector>

#include "runtime/heap/block.hpp"
#include "runtime/values/value.hpp"

namespace lw {

class Tracer {
 public:
  explicit Tracer(std::uint32_t collection) : collection_(collection) {}

  void mark(HeapObject* object) {
    if (object == nullptr || is_marked(object)) return;
    object->marked_in_ = collection_;
    if (object->size_class_ != 0) {
      Block::of(object).marked_in = collection_;
      bytes_in_blocks_ += object->size_class_ * Block::granule;
    }
    pending_.push_back(object);
  }
  void mark(const Value& value) { mark(value.heap_object()); }
  template <class Range>
  void mark_all(Range&& range) {
    for (const auto& item : range) mark(item);
  }

  [[nodiscard]] bool is_marked(const HeapObject* object) const { return object->marked_in_ == collection_; }
  /// Has `holder.forget_dead` called once everything alive is marked.
  void holds_weak_references(HeapObject& holder) { weak_holders_.push_back(&holder); }

  /// Has this called once all that the roots reach is marked. It may mark more.
  void after_roots(std::function<void()> marker) { late_markers_.push_back(std::move(marker)); }

  /// It works from a list, so deep data needs no deep C++ stack.
  void mark_all_reachable() {
    while (!pending_.empty()) {
      HeapObject* object = pending_.back();
      pending_.pop_back();
      object->trace(*this);
    }
  }
  void finish() {
    mark_all_reachable();
    for (const auto& marker : late_markers_) marker();
    mark_all_reachable();
    for (HeapObject* holder : weak_holders_) holder->forget_dead(*this);
  }

  [[nodiscard]] std::size_t bytes_in_blocks() const { return bytes_in_blocks_; }

 private:
  std::uint32_t collection_;
  std::size_t bytes_in_blocks_ = 0;
  std::vector<HeapObject*> pending_;
  std::vector<HeapObject*> weak_holders_;
  std::vector<std::function<void()>> late_markers_;
};

}  // namespace lw
