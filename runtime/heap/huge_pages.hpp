// The first touch of each page is a trip into the system, and a short program can spend a third of its time on those.
#pragma once

#include <cstddef>

namespace lw {

constexpr std::size_t huge_page_size = std::size_t{2} << 20U;

/// Asks for huge pages wherever whole ones fit into this memory. A system may pass over that.
void prefer_huge_pages(void* start, std::size_t bytes);

}  // namespace lw
