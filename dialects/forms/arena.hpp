// Memory for the many small things that one compilation makes, and that all die together.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "runtime/heap/heap.hpp"

namespace lw::forms {

class Arena {
 public:
  explicit Arena(const Heap& heap) : heap_(heap) {}

  template <class T>
  std::span<T> copy(std::span<const T> items) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= sizeof(Unit));
    T* first = reinterpret_cast<T*>(allocate(items.size_bytes()));
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
  }
  template <class T>
  T* make(const T& item) {
    return copy(std::span<const T>(&item, 1)).data();
  }

 private:
  using Unit = std::uint64_t;

  Unit* allocate(std::size_t bytes) {
    const std::size_t units = (bytes + sizeof(Unit) - 1) / sizeof(Unit);
    if (units > free_.size()) add_chunk(units);
    Unit* first = free_.data();
    free_ = free_.subspan(units);
    return first;
  }

  /// The arena lies outside the heap, so it asks whether the memory limit has room for it.
  [[gnu::noinline]] void add_chunk(std::size_t units_needed) {
    constexpr std::size_t smallest = 1024;
    const std::size_t units = std::max({units_needed, smallest, units_held_ / 8});
    units_held_ += units;
    heap_.check_room(std::uint64_t{units_held_} * sizeof(Unit), "Too much code");
    free_ = {chunks_.emplace_back(units).data(), units};
  }

  const Heap& heap_;
  std::vector<std::vector<Unit>> chunks_;
  std::span<Unit> free_;
  std::size_t units_held_ = 0;
};

}  // namespace lw::forms
