// Values as a language prints them.
#pragma once

#include "dialects/forms/conventions.hpp"
#include "runtime/heap/heap.hpp"

namespace lw::forms {

enum class Strings { Bare, Quoted };

/// Takes data of any depth, and cycles. A string inside a list or an object is always quoted.
void append_printed(std::string& text, Value value, Strings strings, const Conventions& conventions, Heap& heap);

}  // namespace lw::forms
