// Searching the elements of immutable arrays.
//
// A buffer that is searched again and again gets a hash index, which grows with it. So an array that
// serves as a set takes constant time to test and to extend.
#pragma once

#include <optional>

#include "runtime/values/element_buffer.hpp"

namespace lw {

/// Where the first of `items` that equals `wanted` is.
std::optional<std::size_t> scan_elements(Heap& heap, std::span<const Value> items, Value wanted);

/// The same, for items that lie in `buffer`.
std::optional<std::size_t> find_element(Heap& heap, ElementBuffer& buffer, std::span<const Value> items, Value wanted);

}  // namespace lw
