// When code is optimised, and how that is undone.
//
// Code starts as baseline code. Once it is hot it is optimised, on the speculation that words keep their meanings. If
// one changes, each routine that relied on it is invalidated: all its steps become Deoptimise, which takes whoever is
// still in it to the same point of the baseline code.
#pragma once

#include "runtime/code/code.hpp"

namespace lw {

class Speculation final : public HeapObject {
 public:
  explicit Speculation(Runtime& runtime) : runtime_(runtime) {}

  /// Has calls run the baseline routine, and count towards optimising it.
  void start_cold(Procedure& procedure) const;
  void optimise_procedure(Procedure& procedure);
  /// Where the task should go on, having reached the end of a hot loop in baseline code.
  Step* on_stack_replacement(Task& task, Step& loop_end);

  /// Tells whether there was any.
  bool invalidate_dependants_of(const HeapObject& changed);
  void invalidate(Routine& routine);

  void trace(Tracer& tracer) override { tracer.holds_weak_references(*this); }
  void forget_dead(const Tracer& tracer) override;

 private:
  Routine* build(Draft draft, Procedure& owner);

  Runtime& runtime_;
  std::unordered_map<const HeapObject*, std::vector<Routine*>> dependants_;
};

}  // namespace lw
