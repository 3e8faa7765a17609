// Comparing values by content.
#pragma once

#include "runtime/heap/heap.hpp"

namespace lw {

/// Takes data of any depth, and cycles. NaN equals nothing, so neither does anything that holds it.
bool equal(Heap& heap, Value a, Value b);

/// Equal values have equal hashes. It looks only a little way into containers.
std::size_t content_hash(Heap& heap, Value value, int depth = 2);

/// False if `content_hash` looks into something mutable.
bool has_lasting_hash(Heap& heap, Value value, int depth = 2);

}  // namespace lw
