// A large array of zeros. The system provides its pages only as they are touched.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lw {

/// Throws std::bad_alloc if the system has no room.
void* allocate_zeros(std::size_t bytes);
void free_zeros(void* zeros, std::size_t bytes);

template <class T>
class Zeroed {
 public:
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
  explicit Zeroed(std::size_t count) : bytes_(count * sizeof(T)), items_(static_cast<T*>(allocate_zeros(bytes_))) {}
  Zeroed(const Zeroed&) = delete;
  Zeroed& operator=(const Zeroed&) = delete;
  ~Zeroed() { free_zeros(items_, bytes_); }

  T& operator[](std::uint64_t index) const { return items_[index]; }

 private:
  std::size_t bytes_;
  T* items_;
};

}  // namespace lw
