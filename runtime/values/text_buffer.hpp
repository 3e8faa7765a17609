// The bytes that long strings share, and an index of them.
//
// A string is a slice of a buffer. What lies outside the used part belongs to no string yet, so a slice that
// reaches the edge can grow into it, and no older string can tell.
//
// The index holds running totals at every 64th byte. Only their differences matter, so it grows at both ends as the
// text does, and serves every slice. It is made when first needed.
#pragma once

#include <utility>

#include "runtime/heap/heap.hpp"
#include "runtime/values/text_measures.hpp"

namespace lw {

class TextBuffer final : public HeapObject {
 public:
  /// The caller writes `size` bytes at `begin()`.
  static TextBuffer* make(Heap& heap, std::size_t size, std::size_t room_before = 0, std::size_t room_after = 0);
  /// For `Heap` only.
  TextBuffer(Heap& heap, std::size_t size, std::size_t room_before, std::size_t room_after);

  [[nodiscard]] char* begin() const { return bytes() + first_; }
  [[nodiscard]] char* end() const { return bytes() + last_; }
  [[nodiscard]] std::size_t room_before() const { return first_; }
  [[nodiscard]] std::size_t room_after() const { return capacity_ - last_; }
  [[nodiscard]] bool grows_at_front() const { return grows_at_front_; }

  // Each gives the new place for the caller to fill.
  char* extend_back(std::size_t size) {
    last_ += static_cast<std::uint32_t>(size);
    return end() - size;
  }
  char* extend_front(std::size_t size) {
    first_ -= static_cast<std::uint32_t>(size);
    return begin();
  }

  // A long copy is allowed only where the work of filling this buffer has paid for it.

  /// Whether a slice may move to a larger buffer. Only the first to ask may.
  bool allow_move() { return !std::exchange(has_moved_, true); }
  /// Whether to copy a slice, so that a small part does not keep the whole alive.
  bool allow_copy(std::size_t size);

  // `slice` lies in this buffer. These never throw: with no memory for the index, they read the whole slice.
  [[nodiscard]] Lengths lengths(std::string_view slice);
  [[nodiscard]] std::uint32_t polynomial_hash(std::string_view slice);
  [[nodiscard]] TextPosition locate(std::string_view slice, std::size_t index, StringUnit unit);

  void trace(Tracer& tracer) override;

 private:
  class Index;

  static constexpr std::size_t milestone_distance = 64;

  struct Milestone {
    Lengths lengths;
    std::uint32_t hash;  // Each byte is weighed by its offset in the buffer.
  };
  /// A slice, cut at its first and last milestones.
  struct Route {
    std::string_view head;
    const Milestone* first;
    const Milestone* last;
    std::string_view tail;
  };

  [[nodiscard]] char* bytes() const { return tail_of<char>(this); }
  /// Whether to use the index for this slice. If so, the index exists and the slice has a milestone in it.
  bool prepare_index(std::string_view slice);
  Route route(std::string_view slice);
  void index_between(std::uint32_t first, std::uint32_t last);

  bool grows_at_front_;
  bool has_moved_ = false;
  std::uint32_t first_;
  std::uint32_t last_;
  std::uint32_t capacity_;
  std::uint32_t bytes_copied_ = 0;
  std::uint32_t first_milestone_ = 0;  // Those from here to the last are known, unless the two are the same.
  std::uint32_t last_milestone_ = 0;
  Index* index_ = nullptr;
  Heap& heap_;
};

}  // namespace lw
