// What the JIT has learnt about one hot routine, and the machine code that it has made of it.
#pragma once

#include <array>
#include <vector>

#include "runtime/heap/tracer.hpp"
#include "runtime/jit/executable_memory.hpp"

namespace lw::jit {

/// A set of `bit_of(type)`.
using TypeSet = std::uint16_t;

struct StepProfile {
  /// Its guards fail for some reason that more types do not explain, so it calls its slow path rather than leave.
  [[nodiscard]] bool often_declines() const { return failed_versions >= 2; }

  std::array<TypeSet, 3> types{};  // Of the top values before it has run.
  bool has_run = false;
  bool was_compiled = false;
  bool has_failed = false;           // In the latest machine code.
  std::uint8_t failed_versions = 0;  // In how many before that.
};

struct Profile final : HeapObject {
  explicit Profile(std::size_t step_count) : steps(step_count) {}

  [[nodiscard]] std::size_t outside_bytes() const override {
    std::size_t bytes = steps.size() * sizeof(StepProfile);
    for (const ExecutableMemory& code : compiled) bytes += code.size();
    return bytes;
  }
  void trace(Tracer& tracer) override { tracer.mark_all(constants); }

  std::vector<StepProfile> steps;
  /// How many more steps the loop is to record before the next compilation.
  std::int64_t patience = 0;
  /// The last is in use. A native word may yet return into an earlier one.
  std::vector<ExecutableMemory> compiled;
  std::vector<HeapObject*> constants;  // Such as shapes, whose addresses the code holds.
};

}  // namespace lw::jit
