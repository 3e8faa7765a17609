// Pages of machine code. They are written first and then made executable, and are never both at once.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>

namespace lw::jit {

class ExecutableMemory {
 public:
  /// Nothing if the system refuses. The code must not depend on where it lies.
  static std::optional<ExecutableMemory> holding(std::span<const std::byte> code);
  ExecutableMemory(ExecutableMemory&& other) noexcept : pages_(std::exchange(other.pages_, {})) {}
  ExecutableMemory& operator=(ExecutableMemory&& other) noexcept {
    std::swap(pages_, other.pages_);
    return *this;
  }
  ~ExecutableMemory();

  [[nodiscard]] std::size_t size() const { return pages_.size(); }
  template <class Function>
  [[nodiscard]] Function* at(std::size_t offset) const {
    return reinterpret_cast<Function*>(pages_.data() + offset);
  }

 private:
  explicit ExecutableMemory(std::span<std::byte> pages) : pages_(pages) {}

  std::span<std::byte> pages_;
};

}  // namespace lw::jit
