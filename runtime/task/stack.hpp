// A growing stack whose pointers are out in the open, so that the loop can work on them directly.
#pragma once

#include <cstdlib>
#include <span>
#include <utility>

#include "runtime/heap/heap.hpp"

namespace lw {

/// While `top` is below `limit` there is room for `Slack` more items, so one check covers several pushes.
template <class T, std::size_t Slack>
class Stack {
 public:
  Stack() = default;
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { std::free(bottom); }

  [[nodiscard]] bool has_room() const { return top < limit; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(top - bottom); }
  [[nodiscard]] std::span<T> items() const { return {bottom, top}; }
  [[nodiscard]] T& from_top(std::size_t depth) const { return *(top - 1 - depth); }
  [[nodiscard]] std::size_t bytes() const { return capacity_ * item_size; }

  /// Makes sure that there is still room after `count` more pushes.
  void reserve(Heap& heap, std::size_t count) {
    if (size() + count + Slack >= capacity_) grow(heap, size() + count + Slack + 1);
  }

  /// Gives memory back if this many items, and those that it holds, fill less than a quarter of it.
  void trim(std::size_t wanted) {
    const std::size_t needed = std::max(wanted, size()) + Slack + 1;
    if (needed < capacity_ / 4) reallocate(needed * 2);
  }

  void swap(Stack& other) noexcept {
    std::swap(top, other.top);
    std::swap(floor, other.floor);
    std::swap(limit, other.limit);
    std::swap(bottom, other.bottom);
    std::swap(capacity_, other.capacity_);
  }

  T* top = nullptr;
  T* floor = nullptr;  // What lies below belongs to an outer program, and is out of reach.
  T* limit = nullptr;
  T* bottom = nullptr;

 private:
  static constexpr std::size_t item_size = sizeof(T);  // NOLINT(bugprone-sizeof-expression)

  [[gnu::noinline]] void grow(Heap& heap, std::size_t needed) {
    const std::size_t affordable = static_cast<std::size_t>(heap.room() / item_size / 8 * 7);
    const std::size_t capacity = std::max(needed + 8, capacity_ + std::clamp(affordable, capacity_ / 16, capacity_));
    heap.charge(std::uint64_t{capacity - capacity_} * item_size, "Stack overflow");
    reallocate(capacity);
  }

  void reallocate(std::size_t capacity) {
    const std::size_t used = size();
    const auto hidden = floor - bottom;
    void* memory = std::realloc(bottom, capacity * item_size);
    if (memory == nullptr) throw std::bad_alloc();
    bottom = static_cast<T*>(memory);
    top = bottom + used;
    floor = bottom + hidden;
    limit = bottom + capacity - Slack;
    capacity_ = capacity;
  }

  std::size_t capacity_ = 0;
};

}  // namespace lw
