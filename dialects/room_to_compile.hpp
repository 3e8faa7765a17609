// A front end works outside the heap, so it asks as it goes whether the memory limit has room for that.
#pragma once

#include "runtime/heap/heap.hpp"

namespace lw {

/// Throws a Limit error unless this many tokens or instructions can be held, and then made into code.
inline void check_room_to_compile(const Heap& heap, std::size_t items) {
  constexpr std::uint64_t bytes_per_item = 128;  // Itself and its instruction, in vectors that double.
  heap.check_room(items * bytes_per_item, "Too much code");
}

}  // namespace lw
