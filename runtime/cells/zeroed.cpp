#include "runtime/cells/zeroed.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <new>

#include "runtime/heap/poison.hpp"

namespace lw {

#ifdef __EMSCRIPTEN__

void* allocate_zeros(std::size_t bytes) {
  void* zeros = std::calloc(bytes, 1);
  if (zeros == nullptr) throw std::bad_alloc();
  return zeros;
}

void free_zeros(void* zeros, std::size_t /*bytes*/) { std::free(zeros); }

#else

// AddressSanitizer does not watch the ends of a mapping unless it is told to.
constexpr std::size_t red_zone_bytes = 64;

/// Not calloc, which takes time for each page if it reuses memory or if AddressSanitizer stands in for it.
void* allocate_zeros(std::size_t bytes) {
  void* pages = ::mmap(nullptr, bytes + 2 * red_zone_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  std::byte* zeros = static_cast<std::byte*>(pages) + red_zone_bytes;
  poison(pages, red_zone_bytes);
  poison(zeros + bytes, red_zone_bytes);
  return zeros;
}

void free_zeros(void* zeros, std::size_t bytes) {
  std::byte* pages = static_cast<std::byte*>(zeros) - red_zone_bytes;
  unpoison(pages, red_zone_bytes);
  unpoison(pages + red_zone_bytes + bytes, red_zone_bytes);
  ::munmap(pages, bytes + 2 * red_zone_bytes);
}

#endif

}  // namespace lw
