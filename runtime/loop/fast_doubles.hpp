// Doubles, and conditions of any type.
#pragma once

#include "runtime/loop/window.hpp"
#include "runtime/values/doubles.hpp"
#include "runtime/values/truth.hpp"

namespace lw {

template <Op Operator>
requires(is_for_doubles(Operator)) LW_INLINE Outcome attempt(Is<Operator>, Window& w) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (rarely(!a.is(Type::UnifiedNumber)) || rarely(!b.is(Type::UnifiedNumber))) {
    constexpr bool compares_strings = Operator == Op::Same || Operator == Op::NotSame;
    if (!compares_strings || !a.is(Type::String) || !b.is(Type::String)) return Outcome::Declined;
    return w.push(RawValue::boolean(equal_text(*a.as<String*>(), *b.as<String*>()) == (Operator == Op::Same)));
  }
  return w.push(operate_on_doubles(Operator, a.as<double>(), b.as<double>()));
}

LW_INLINE Outcome attempt(Is<Op::IsFalsy>, Window& w) { return w.push(RawValue::boolean(!is_truthy(w.pop()))); }
LW_INLINE Outcome attempt(Is<Op::BothTruthy>, Window& w) {
  const bool second = is_truthy(w.pop());
  return w.push(RawValue::boolean(is_truthy(w.pop()) && second));
}
LW_INLINE Outcome attempt(Is<Op::EitherTruthy>, Window& w) {
  const bool second = is_truthy(w.pop());
  return w.push(RawValue::boolean(is_truthy(w.pop()) || second));
}
LW_INLINE Outcome attempt(Is<Op::JumpIfFalsy>, Window& w) {
  return is_truthy(w.pop()) ? Outcome::Next : w.jump(w.step->target);
}
LW_INLINE Outcome attempt(Is<Op::JumpIfTruthy>, Window& w) {
  return is_truthy(w.pop()) ? w.jump(w.step->target) : Outcome::Next;
}

/// Both kept values are Floats.
LW_INLINE Outcome attempt(Is<Op::CountUp>, Window& w) {
  Kept* counter = &w.kept();
  const RawValue count = counter->value.raw();
  if (rarely(!(count.as<double>() < counter[-1].value.raw().as<double>()))) return w.jump(w.step->target);
  counter->value.set(RawValue::of(Type::UnifiedNumber, count.as<double>() + 1));
  return w.push(RawValue::of(Type::UnifiedNumber, count.as<double>()));
}

}  // namespace lw
