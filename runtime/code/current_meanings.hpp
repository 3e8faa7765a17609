// Answers the optimiser from the state of the running program.
#pragma once

#include "core/optimiser/oracle.hpp"
#include "runtime/code/code.hpp"

namespace lw {

class CurrentMeanings final : public Oracle {
 public:
  /// Only code that is going to run has any use for NoteCallee.
  explicit CurrentMeanings(bool may_profile = false) : may_profile_(may_profile) {}

  std::optional<Bound> bind(const Node& word, const InlineFrame& frame, const Instruction* top) override;
  Referent* variable(Referent* name, const InlineFrame& frame) override;
  Referent* procedure(Referent* quote, const InlineFrame& frame) override;
  Referent* callee(const Node& apply) override;
  std::span<const Instruction> intrinsic(Referent* native) override;
  Specialised specialise(std::span<const Node> code, const InlineFrame& frame) override;
  std::vector<Alternative> receivers_seen(const Node& send, const InlineFrame& frame) override;
  CalleesSeen callees_seen(const Node& call, const InlineFrame& frame) override;
  Referent* inlinable_thread(Referent* thread) override;
  std::optional<std::int64_t> constant_cell(std::int64_t address, const InlineFrame& frame) override;
  const Ir& ir_of(Referent* procedure) override;

  /// The bindings and symbols whose change would make an answer wrong.
  std::vector<HeapObject*> relied_on;

 private:
  std::optional<Bound> bind_global(Op op, Binding& binding);
  std::optional<Bound> bind_in_scope(Binding& binding);
  std::optional<Bound> bind_for_prototype(Object* prototype, const CallSite& site);
  std::optional<Bound> bind_with_guard(const CallSite& site);

  bool may_profile_;
};

}  // namespace lw
