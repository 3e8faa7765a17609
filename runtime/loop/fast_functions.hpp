// Calls of functions that have an arity, with just the arguments that they expect.
#pragma once

#include "runtime/loop/fast_control.hpp"

namespace lw {

/// The function beneath the step's arguments, if it takes just those and all is ready to call it. Otherwise null.
LW_INLINE const Function* ready_callee(Window& w, bool is_method) {
  const std::int32_t count = w.step->immediate;
  const Value* top = w.open_stack();
  if (rarely(w.depth() <= static_cast<std::size_t>(count) + (is_method ? 1 : 0))) return nullptr;
  const auto* function = top[-1 - count].get_if<Function>();
  if (rarely(function == nullptr) || rarely(!function->arity.is_exactly(count, is_method))) return nullptr;
  const bool is_ready = function->code->last_procedure != nullptr && w.has_room(function->captured().size());
  return usually(is_ready) && w.can_call() ? function : nullptr;
}

LW_INLINE Outcome enter(Window& w, const Function& function) {
  push_captured(w.open_stack(), function);
  return w.call(*function.code->last_procedure);
}

LW_INLINE Outcome attempt(Is<Op::Apply>, Window& w) {
  const Function* function = ready_callee(w, false);
  return usually(function != nullptr) ? enter(w, *function) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::ApplyMethod>, Window& w) {
  const Function* method = ready_callee(w, true);
  if (rarely(method == nullptr)) return Outcome::Declined;
  Value*& top = w.open_stack();
  top->set(top[-2 - w.step->immediate].raw());
  ++top;
  return enter(w, *method);
}

/// An error inside a library is blamed on the call into it, so that call has to keep its frame.
LW_INLINE bool calls_into_library(const Step& call, const Function& function) {
  return function.code->built_into != nullptr &&
         static_cast<Procedure*>(call.routine->frames.front().procedure)->code.built_into == nullptr;
}

/// Takes out the function that lies beneath its arguments.
LW_INLINE void remove_callee(Value*& top, std::size_t argument_count) {
  for (Value* argument = top - argument_count; argument != top; ++argument) argument[-1].set(argument->raw());
  --top;
}

LW_INLINE Outcome attempt(Is<Op::TailApply>, Window& w) {
  const Function* function = ready_callee(w, false);
  if (rarely(function == nullptr)) return Outcome::Declined;
  if (calls_into_library(*w.step, *function)) return enter(w, *function);
  remove_callee(w.open_stack(), static_cast<std::size_t>(w.step->immediate));
  push_captured(w.open_stack(), *function);
  return w.jump(function->code->last_procedure->entry);
}

}  // namespace lw
