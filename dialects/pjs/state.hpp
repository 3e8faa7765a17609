// What a program keeps for its whole run, besides its words.
#pragma once

#include <map>
#include <set>

#include "runtime/runtime.hpp"
#include "stdlib/pjs/handlers.hpp"

namespace lw::pjs {

class State final : public HeapObject {
 public:
  explicit State(EventObjects& event_objects) : events(event_objects) {}

  static State& in(Scope& scope) {
    Heap& heap = scope.runtime.heap;
    if (scope.dialect_state == nullptr) scope.dialect_state = heap.make<State>(*heap.make<EventObjects>());
    return *static_cast<State*>(scope.dialect_state);
  }

  void trace(Tracer& tracer) override {
    tracer.mark(&events);
    for (const auto& [url, program] : vocabularies) tracer.mark(program);
  }

  EventObjects& events;
  std::map<std::string, Function*, std::less<>> vocabularies;  // By URL.
  std::vector<std::string_view> unloaded_words;
  /// Words from outside that may change their caller's selection, as `sel` does. Add one before compiling its callers.
  std::set<std::string, std::less<>> selecting_words;
};

}  // namespace lw::pjs
