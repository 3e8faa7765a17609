#include "runtime/code/call_profile.hpp"

namespace lw {
namespace {

constexpr std::size_t max_callees = 4;
constexpr std::size_t max_captured_by_callee = 8;

}  // namespace

std::optional<Callee> as_callee(const Function& function, Scope& caller) {
  if (function.captured().size() > max_captured_by_callee) return std::nullopt;
  return Callee{&function.code->procedure_for(caller), static_cast<int>(function.captured().size())};
}

void CallProfile::note(Value callee) {
  ++note_count_;
  const auto* function = callee.get_if<Function>();
  if (function == nullptr || is_megamorphic_) return;
  if (info(op_).family == Family::Function && !function->arity.is_exactly(arguments_, op_ == Op::ApplyMethod)) return;
  const std::optional<Callee> seen = as_callee(*function, caller_);
  if (!seen || std::find(callees_.begin(), callees_.end(), *seen) != callees_.end()) return;
  is_megamorphic_ = callees_.size() == max_callees;
  is_megamorphic_ ? callees_.clear() : callees_.push_back(*seen);
}

void CallProfile::trace(Tracer& tracer) {
  tracer.mark(&caller_);
  for (const Callee& callee : callees_) tracer.mark(static_cast<HeapObject*>(callee.procedure));
}

}  // namespace lw
