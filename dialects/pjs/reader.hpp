// From text to items.
#pragma once

#include "dialects/pjs/syntax.hpp"
#include "runtime/heap/heap.hpp"

namespace lw::pjs {

/// The whole source as one block, which points into the source. A syntax error is thrown.
/// So is a Limit error, if the heap has no room for so much code.
Item read(const Source& source, const Heap& heap);

}  // namespace lw::pjs
