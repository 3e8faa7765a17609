// A value as Node.js's console.log shows it.
#pragma once

#include <string>

#include "runtime/heap/heap.hpp"

namespace lw::js {

/// A string comes out as it is. `function_text` stands for a function, as in "[Block]".
std::string log_text(Heap& heap, Value value, std::string_view function_text = "[Function (anonymous)]");

}  // namespace lw::js
