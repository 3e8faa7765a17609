// A handle that can have own words, as an Object can. See selection.hpp.
#pragma once

#include "runtime/heap/tracer.hpp"
#include "runtime/values/object.hpp"

namespace lw {

class Selectable : public Handle {
 public:
  void trace(Tracer& tracer) override { tracer.mark(own_words); }

  Object* own_words = nullptr;  // What it gives the program while it is selected.
};

}  // namespace lw
