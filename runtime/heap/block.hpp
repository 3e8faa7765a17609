// Small objects of one size live side by side in a block.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lw {

struct Block {
  /// A block is aligned to its size, so an object's address tells its block.
  static constexpr std::size_t size = std::size_t{16} << 10U;
  static constexpr std::size_t granule = 16;
  static constexpr std::size_t largest_object = 512;

  static Block& of(const void* object) {
    return *reinterpret_cast<Block*>(reinterpret_cast<std::uintptr_t>(object) & ~(size - 1));
  }
  std::byte* begin() { return reinterpret_cast<std::byte*>(this) + granule; }
  std::byte* end(std::size_t object_size) { return begin() + (size - granule) / object_size * object_size; }

  std::uint32_t marked_in = 0;  // The last collection that found a live object here.
};

}  // namespace lw
