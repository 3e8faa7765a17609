#include "runtime/code/call_profile.hpp"

#include "runtime/runtime.hpp"

namespace lw {
namespace {

constexpr std::size_t max_callees = 4;
constexpr std::size_t max_captured_by_callee = 8;

}  // namespace

std::optional<Callee> as_callee(const Function& function, Scope& caller) {
  if (function.captured().size() > max_captured_by_callee) return std::nullopt;
  return Callee{&function.code->procedure_for(caller), static_cast<int>(function.captured().size())};
}

bool CallProfile::note(Value callee) {
  if (const auto* function = callee.get_if<Function>()) remember(*function);
  if (++notes_in_round_ <= caller_.runtime.options.optimise_after.value_or(0)) return false;
  notes_in_round_ = 0;
  is_complete_ = is_megamorphic_ || !std::exchange(has_news_, false);
  return true;
}

void CallProfile::remember(const Function& function) {
  if (is_megamorphic_) return;
  if (info(op_).family == Family::Function && !function.arity.is_exactly(arguments_, op_ == Op::ApplyMethod)) return;
  const std::optional<Callee> seen = as_callee(function, caller_);
  if (!seen || std::find(callees_.begin(), callees_.end(), *seen) != callees_.end()) return;
  has_news_ = true;
  is_megamorphic_ = callees_.size() == max_callees;
  is_megamorphic_ ? callees_.clear() : callees_.push_back(*seen);
}

void CallProfile::trace(Tracer& tracer) {
  tracer.mark(&caller_);
  for (const Callee& callee : callees_) tracer.mark(static_cast<HeapObject*>(callee.procedure));
}

}  // namespace lw
