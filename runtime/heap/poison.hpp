// Tells AddressSanitizer which cells of a block are free, since it sees only the chunk that malloc gave.
// In any other build all of this compiles to nothing.
#pragma once

#include <cstddef>

#if defined(__SANITIZE_ADDRESS__)
#define LW_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define LW_ADDRESS_SANITIZER
#endif
#endif

#ifdef LW_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#endif

namespace lw {

#ifdef LW_ADDRESS_SANITIZER
constexpr bool poisons_free_cells = true;
inline void poison(const void* start, std::size_t bytes) { __asan_poison_memory_region(start, bytes); }
inline void unpoison(const void* start, std::size_t bytes) { __asan_unpoison_memory_region(start, bytes); }
inline bool is_poisoned(const void* place) { return __asan_address_is_poisoned(place) != 0; }
#else
constexpr bool poisons_free_cells = false;
inline void poison(const void* /*start*/, std::size_t /*bytes*/) {}
inline void unpoison(const void* /*start*/, std::size_t /*bytes*/) {}
inline bool is_poisoned(const void* /*place*/) { return false; }
#endif

}  // namespace lw
