// The operand of Compute: a function of one double, which machine code can call with nothing boxed.
#pragma once

#include "runtime/heap/heap_object.hpp"

namespace lw {

struct Formula final : HeapObject {
  Formula(std::string_view its_name, double (*body)(double)) : name(its_name), apply(body) {}

  [[nodiscard]] std::string describe() const override { return name; }

  std::string name;
  double (*const apply)(double);
};

}  // namespace lw
