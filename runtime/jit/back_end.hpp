// What the JIT needs of a processor. x86/ provides it, or else no_back_end.cpp.
#pragma once

#include <string>

#include "runtime/jit/profile.hpp"
#include "runtime/task/task.hpp"

namespace lw::jit {

struct Assembly {
  struct Entry {
    std::size_t step;
    std::size_t offset;
  };

  std::vector<std::byte> bytes;
  std::vector<Entry> entries = {};
  std::vector<HeapObject*> constants = {};
  std::string listing = {};  // Only if the options ask for it.
};

/// Runs machine code from a step, and gives the one at which it has left. Its lowest bit is set if a guard has failed.
using Gate = std::uintptr_t(Task* task, Step* step);

bool has_back_end();
/// The code of the Gate.
Assembly assemble_gate();
Assembly compile(Runtime& runtime, Routine& routine);

}  // namespace lw::jit
