// Constants and stack shuffles.
#pragma once

#include "runtime/loop/window.hpp"

namespace lw {

LW_INLINE Outcome attempt(Is<Op::PushNull>, Window& w) { return w.push(RawValue::of(Type::Null, Null{})); }
LW_INLINE Outcome attempt(Is<Op::PushUndefined>, Window& w) {
  return w.push(RawValue::of(Type::Undefined, Undefined{}));
}
LW_INLINE Outcome attempt(Is<Op::PushUnified>, Window& w) {
  return w.push(RawValue::of(Type::UnifiedNumber, w.step->real));
}
LW_INLINE Outcome attempt(Is<Op::PushBoolean>, Window& w) {
  return w.push(RawValue::of(Type::Boolean, w.step->integer));
}
LW_INLINE Outcome attempt(Is<Op::PushInteger>, Window& w) { return w.push(RawValue::integer(w.step->integer)); }
LW_INLINE Outcome attempt(Is<Op::PushReal>, Window& w) { return w.push(RawValue::real(w.step->real)); }
LW_INLINE Outcome attempt(Is<Op::PushObject>, Window& w) {
  return w.push(RawValue::of(w.step->object->type(), w.step->object));
}

LW_INLINE Outcome attempt(Is<Op::Dup>, Window& w) { return w.push(w.peek()); }
LW_INLINE Outcome attempt(Is<Op::Over>, Window& w) { return w.push(w.peek(1)); }

LW_INLINE Outcome attempt(Is<Op::Drop>, Window& w) {
  w.pop();
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::Swap>, Window& w) {
  const RawValue y = w.pop();
  const RawValue x = w.pop();
  w.push(y);
  return w.push(x);
}

LW_INLINE Outcome attempt(Is<Op::Nip>, Window& w) {
  const RawValue y = w.pop();
  w.pop();
  return w.push(y);
}

LW_INLINE Outcome attempt(Is<Op::Tuck>, Window& w) {
  attempt(Is<Op::Swap>{}, w);
  return attempt(Is<Op::Over>{}, w);
}

LW_INLINE Outcome attempt(Is<Op::Rot>, Window& w) {
  const RawValue z = w.pop();
  attempt(Is<Op::Swap>{}, w);
  w.push(z);
  return attempt(Is<Op::Swap>{}, w);
}

LW_INLINE Outcome attempt(Is<Op::TwoDup>, Window& w) {
  attempt(Is<Op::Over>{}, w);
  return attempt(Is<Op::Over>{}, w);
}

LW_INLINE Outcome attempt(Is<Op::TwoDrop>, Window& w) {
  w.pop();
  return attempt(Is<Op::Drop>{}, w);
}

/// A number that is no index gives one past any size.
LW_INLINE std::uint64_t as_index(RawValue number) {
  constexpr std::uint64_t none = std::numeric_limits<std::uint64_t>::max();
  if (number.is(Type::Integer)) return number.payload;
  if (rarely(!number.is(Type::UnifiedNumber) && !number.is(Type::Real))) return none;
  const auto real = number.as<double>();
  if (rarely(!(real >= 0 && real < 0x1p32))) return none;
  const auto whole = static_cast<std::int64_t>(real);
  return usually(static_cast<double>(whole) == real) ? static_cast<std::uint64_t>(whole) : none;
}

LW_INLINE Outcome attempt(Is<Op::Pick>, Window& w) {
  const std::uint64_t depth = as_index(w.pop()) - 1;
  return usually(depth < w.depth()) ? w.push(w.peek(static_cast<std::ptrdiff_t>(depth))) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::Peek>, Window& w) {
  const bool is_there = static_cast<std::size_t>(w.step->immediate) < w.depth();
  return w.push(usually(is_there) ? w.peek(w.step->immediate) : RawValue::of(Type::Null, Null{}));
}

LW_INLINE Outcome attempt(Is<Op::Roll>, Window& w) {
  if (rarely(w.depth() <= static_cast<std::size_t>(w.step->immediate))) return Outcome::Declined;
  Value* const top = w.open_stack() - 1;
  const RawValue raised = top[-w.step->immediate].raw();
  for (Value* place = top - w.step->immediate; place != top; ++place) place->set(place[1].raw());
  top->set(raised);
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::Check>, Window& w) {
  return next_if(w.peek().is(static_cast<Type>(w.step->immediate)));
}

}  // namespace lw
