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

}  // namespace lw
