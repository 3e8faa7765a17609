#include "runtime/heap/huge_pages.hpp"

#include <sys/mman.h>

#include <memory>

namespace lw {

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
  if (std::align(huge_page_size, huge_page_size, start, bytes) != nullptr)
    ::madvise(start, bytes / huge_page_size * huge_page_size, MADV_HUGEPAGE);
#endif
}

}  // namespace lw
