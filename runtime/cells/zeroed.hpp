// A large array of zeros. The system provides its pages only as they are touched.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <new>

namespace lw {

template <class T>
class Zeroed {
 public:
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
  explicit Zeroed(std::size_t count) : items_(static_cast<T*>(std::calloc(count, sizeof(T)))) {
    if (items_ == nullptr) throw std::bad_alloc();
  }
  Zeroed(const Zeroed&) = delete;
  Zeroed& operator=(const Zeroed&) = delete;
  ~Zeroed() { std::free(items_); }

  T& operator[](std::uint64_t index) const { return items_[index]; }

 private:
  T* items_;
};

}  // namespace lw
