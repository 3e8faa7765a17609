// A value as `>string` and `>source` write it. Both take data of any depth.
#pragma once

#include <string>

#include "runtime/heap/heap.hpp"

namespace lw::plorth {

std::string to_string(Heap& heap, Value value);
std::string to_source(Heap& heap, Value value);

}  // namespace lw::plorth
