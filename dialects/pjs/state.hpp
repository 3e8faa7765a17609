// What a program keeps for its whole run, besides its words.
#pragma once

#include <map>

#include "stdlib/js/properties.hpp"

namespace lw::pjs {

class State final : public HeapObject {
 public:
  explicit State(Object* selection) : starting_selection(selection) {}

  static State& in(Scope& scope) {
    Heap& heap = scope.runtime.heap;
    if (scope.dialect_state == nullptr) scope.dialect_state = heap.make<State>(js::make_object(heap));
    return *static_cast<State*>(scope.dialect_state);
  }

  void trace(Tracer& tracer) override {
    tracer.mark(starting_selection);
    for (const auto& [url, program] : vocabularies) tracer.mark(program);
  }

  Object* const starting_selection;
  std::map<std::string, Function*, std::less<>> vocabularies;  // By URL.
};

}  // namespace lw::pjs
