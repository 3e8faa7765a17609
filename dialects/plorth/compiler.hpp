// The outer interpreter: from the items of a quote to IR.
#pragma once

#include "runtime/code/code.hpp"

namespace lw::plorth {

struct Item {
  Value value;
  Span span;  // Empty for an item made at run time.
};

Function* compile_quote(std::span<const Item> items, Scope& scope, std::string name, Span whole = {});

Array* values_of(Heap& heap, std::span<const Item> items);

}  // namespace lw::plorth
