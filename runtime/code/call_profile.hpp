// The functions that one call has run, for the optimiser to inline. It is the operand of NoteCallee.
#pragma once

#include "runtime/code/code.hpp"

namespace lw {

class CallProfile final : public HeapObject {
 public:
  CallProfile(Scope& caller, Op op, int arguments) : caller_(caller), op_(op), arguments_(arguments) {}

  /// The call is about to run this value. Tells whether that ends a round of notes.
  bool note(Value callee);
  /// A whole round has brought no news.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// None if there are too many to test for.
  [[nodiscard]] const std::vector<Callee>& callees() const { return callees_; }

  [[nodiscard]] std::string describe() const override { return "of the next call"; }
  void trace(Tracer& tracer) override;

 private:
  void remember(const Function& function);

  Scope& caller_;
  Op op_;
  int arguments_;
  std::int32_t notes_in_round_ = 0;
  bool has_news_ = false;
  bool is_complete_ = false;
  bool is_megamorphic_ = false;
  std::vector<Callee> callees_;
};

/// Nothing if it has captured so many values that a direct call would be long.
std::optional<Callee> as_callee(const Function& function, Scope& caller);

}  // namespace lw
