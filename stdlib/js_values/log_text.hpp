// A value as Node.js's console.log shows it.
#pragma once

#include <string>

#include "runtime/heap/heap.hpp"

namespace lw::js {

constexpr std::string_view anonymous_function = "[Function (anonymous)]";

/// A string comes out as it is. `function_text` stands for a function, as in "[Block]".
std::string log_text(Heap& heap, Value value, std::string_view function_text = anonymous_function);
/// The same, but a string has its quotes.
std::string inspected_text(Heap& heap, Value value);
/// The same in short, and on one line, for a cell of `console.table`.
std::string cell_text(Heap& heap, Value value);

}  // namespace lw::js
