// Equality, logic and conditional jumps.
#pragma once

#include "runtime/loop/fast_numbers.hpp"
#include "runtime/values/truth.hpp"

namespace lw {

LW_INLINE bool is_number(RawValue value) {
  return value.is(Type::Integer) || value.is(Type::Real) || value.is(Type::UnifiedNumber);
}

/// For two values that are not both numbers. Only `Same` takes different objects for unequal.
LW_INLINE Outcome compare_others(Window& w, bool wanted, bool by_identity) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (a.tag != b.tag) return w.push(RawValue::boolean(!wanted));
  if (a.is(Type::String)) return w.push(RawValue::boolean(equal_text(*a.as<String*>(), *b.as<String*>()) == wanted));
  if (!by_identity && a.type() > Type::Boolean) return Outcome::Declined;
  return w.push(RawValue::boolean((a.payload == b.payload) == wanted));
}

LW_INLINE Outcome equality(Window& w, bool wanted) {
  const RawValue b = w.peek();
  const RawValue a = w.peek(1);
  if (are_integers(w, a, b)) return w.replace_two(RawValue::boolean((a.payload == b.payload) == wanted));
  double x = 0;
  double y = 0;
  if (to_double(w, a, x) && to_double(w, b, y)) return w.replace_two(RawValue::boolean((x == y) == wanted));
  if (w.numbers == Numbers::Integers || a.is(Type::UnifiedNumber) || b.is(Type::UnifiedNumber))
    return Outcome::Declined;
  return compare_others(w, wanted, false);
}

LW_INLINE Outcome sameness(Window& w, bool wanted) {
  const RawValue b = w.peek();
  const RawValue a = w.peek(1);
  if (usually(a.is(Type::UnifiedNumber)) && usually(b.is(Type::UnifiedNumber)))
    return w.replace_two(RawValue::boolean((a.as<double>() == b.as<double>()) == wanted));
  return is_number(a) && is_number(b) ? Outcome::Declined : compare_others(w, wanted, true);
}

LW_INLINE Outcome attempt(Is<Op::Equal>, Window& w) { return equality(w, true); }
LW_INLINE Outcome attempt(Is<Op::NotEqual>, Window& w) { return equality(w, false); }
LW_INLINE Outcome attempt(Is<Op::Same>, Window& w) { return sameness(w, true); }
LW_INLINE Outcome attempt(Is<Op::NotSame>, Window& w) { return sameness(w, false); }

/// Tells whether the step's rule takes the top value for a condition. A boolean never has to ask.
LW_INLINE bool pop_condition(Window& w, bool& holds) {
  const RawValue value = w.pop();
  holds = value.payload != 0;
  if (usually(value.is(Type::Boolean))) return true;
  if (w.step->rule == Rule::Strict) return false;
  holds = is_truthy(value, w.step->rule);
  return true;
}

LW_INLINE Outcome attempt(Is<Op::Not>, Window& w) {
  bool holds = false;
  return pop_condition(w, holds) ? w.push(RawValue::boolean(!holds)) : Outcome::Declined;
}

template <class Connective>
LW_INLINE Outcome connect(Window& w, Connective connective) {
  bool first = false;
  bool second = false;
  if (!pop_condition(w, second) || !pop_condition(w, first)) return Outcome::Declined;
  return w.push(RawValue::boolean(connective(first, second)));
}

LW_INLINE Outcome attempt(Is<Op::And>, Window& w) { return connect(w, std::logical_and{}); }
LW_INLINE Outcome attempt(Is<Op::Or>, Window& w) { return connect(w, std::logical_or{}); }

LW_INLINE Outcome jump_when(Window& w, bool wanted) {
  bool holds = false;
  if (!pop_condition(w, holds)) return Outcome::Declined;
  return holds == wanted ? w.jump(w.step->target) : Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::JumpIf>, Window& w) { return jump_when(w, true); }
LW_INLINE Outcome attempt(Is<Op::JumpUnless>, Window& w) { return jump_when(w, false); }

}  // namespace lw
