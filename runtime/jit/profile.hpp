// What the JIT has learnt about one hot routine, and the machine code that it has made of it.
#pragma once

#include <array>
#include <vector>

#include "runtime/heap/tracer.hpp"
#include "runtime/jit/executable_memory.hpp"
#include "runtime/task/task.hpp"
#include "runtime/values/object.hpp"

namespace lw::jit {

/// A set of `bit_of(type)`.
using TypeSet = std::uint16_t;

/// The few different values that something has had.
template <class T, std::size_t Most>
class Sightings {
 public:
  /// Tells whether that is news.
  bool note(T value) {
    if (count_ > Most) return false;
    const auto index =
        static_cast<std::size_t>(std::find(values_.begin(), values_.begin() + count_, value) - values_.begin());
    const bool is_news = index == count_;
    if (is_news && ++count_ > Most) return true;
    values_.at(index) = value;
    if (++times_.at(index) > times_.front()) {
      std::swap(values_.at(index), values_.front());
      std::swap(times_.at(index), times_.front());
    }
    return is_news;
  }
  /// As though there had been too many.
  bool give_up() { return std::exchange(count_, Most + 1) <= Most; }
  /// The commonest comes first. None if there were too many.
  [[nodiscard]] std::span<const T> all() const { return {values_.data(), count_ > Most ? 0U : count_}; }

 private:
  std::array<T, Most> values_{};
  std::array<std::uint32_t, Most> times_{};
  std::uint8_t count_ = 0;
};

struct StepProfile {
  /// Notes what the task's step is about to work on, and tells whether any of it is news.
  bool note(Task& task);
  /// Its guards fail for some reason that the profile does not explain, so it calls its slow path rather than leave.
  [[nodiscard]] bool often_declines() const { return failed_versions >= 2; }

  std::array<TypeSet, 3> types{};  // Of the top values before it has run.
  // For a step that looks into an object.
  Sightings<const Shape*, 4> shapes;
  Sightings<String*, 1> keys;
  Sightings<std::uint32_t, 1> counts;  // Of the values that a Gather has found.
  bool has_appended = false;           // For a PutElement.

  bool has_run = false;
  bool was_compiled = false;
  // Since the latest machine code was made.
  bool has_failed = false;
  bool has_news = false;
  std::uint8_t failed_versions = 0;  // In how many it has failed with no news.
};

struct Profile final : HeapObject {
  explicit Profile(std::size_t step_count) : steps(step_count) {}

  [[nodiscard]] std::size_t outside_bytes() const override {
    std::size_t bytes = steps.size() * sizeof(StepProfile);
    for (const ExecutableMemory& code : compiled) bytes += code.size();
    return bytes;
  }
  void trace(Tracer& tracer) override;

  std::vector<StepProfile> steps;
  /// How many more steps the loop is to record before the next compilation.
  std::int64_t patience = 0;
  bool is_outdated = false;  // A guard has failed, or a step has news.
  /// The last is in use. A native word may yet return into an earlier one.
  std::vector<ExecutableMemory> compiled;
  std::vector<HeapObject*> constants;  // Such as shapes, whose addresses the code holds.
};

}  // namespace lw::jit
