// What the library remembers from one word to the next. All dialects of a runtime share it.
#pragma once

#include "runtime/lookup/modules.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/common/random_numbers.hpp"
#include "stdlib/common/text_input.hpp"

namespace lw::common {

struct State final : HeapObject {
  explicit State(Runtime& runtime) : input(runtime), random(runtime.host) {}

  static State& of(Task& task) {
    HeapObject*& state = task.runtime.modules().library_state;
    if (state == nullptr) state = task.heap().make<State>(task.runtime);
    return *static_cast<State*>(state);
  }

  [[nodiscard]] std::size_t outside_bytes() const override { return input.bytes_held(); }

  TextInput input;
  RandomNumbers random;
};

}  // namespace lw::common
