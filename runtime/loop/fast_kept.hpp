// The kept stack: loop counters, arrays being walked, hidden values and handlers.
#pragma once

#include "runtime/loop/window.hpp"

namespace lw {

LW_INLINE Outcome keep(Window& w, RawValue value, Kept::Kind kind = Kept::Kind::Plain, std::uint32_t index = 0) {
  Kept& entry = *w.task.kept.top++;
  entry.value.set(value);
  entry.kind = kind;
  entry.index = index;
  return Outcome::Next;
}

LW_INLINE Outcome keep_if(Window& w, Type type) {
  const RawValue value = w.pop();
  return value.is(type) ? keep(w, value) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::Keep>, Window& w) { return keep(w, w.pop()); }
LW_INLINE Outcome attempt(Is<Op::KeepQuote>, Window& w) { return keep_if(w, Type::Function); }
LW_INLINE Outcome attempt(Is<Op::KeepElements>, Window& w) { return keep_if(w, Type::Array); }
LW_INLINE Outcome attempt(Is<Op::Hide>, Window& w) { return keep(w, w.pop(), Kept::Kind::Hidden); }
LW_INLINE Outcome attempt(Is<Op::Protect>, Window& w) { return keep(w, w.pop(), Kept::Kind::Cleanup); }
LW_INLINE Outcome attempt(Is<Op::Restore>, Window& w) { return w.push((--w.task.kept.top)->value.raw()); }
LW_INLINE Outcome attempt(Is<Op::PushKept>, Window& w) { return w.push(w.kept().value.raw()); }

LW_INLINE Outcome attempt(Is<Op::SetKept>, Window& w) {
  w.kept().value.set(w.pop());
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::Forget>, Window& w) {
  w.task.kept.top -= w.step->immediate;
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::Try>, Window& w) {
  const auto call_depth = static_cast<std::uint32_t>(w.task.frames.size());
  return keep(w, RawValue::of(Type::Integer, w.step->target), Kept::Kind::Handler, call_depth);
}

LW_INLINE Outcome attempt(Is<Op::KeepCount>, Window& w) {
  const RawValue count = w.pop();
  if (!count.is(Type::Integer)) return Outcome::Declined;
  return keep(w, RawValue::of(Type::Integer, count.as<std::int64_t>() < 0 ? -count.payload : count.payload));
}

LW_INLINE Outcome attempt(Is<Op::CountDown>, Window& w) {
  Value& counter = w.kept().value;
  const std::uint64_t count = counter.raw().payload;
  if (rarely(count == 0)) return w.jump(w.step->target);
  counter.set(RawValue::of(Type::Integer, count - 1));
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::NextElement>, Window& w) {
  Kept& walk = w.kept();
  const Sequence& elements = walk.value.as<Array*>()->elements;
  if (rarely(walk.index >= elements.size())) return w.jump(w.step->target);
  if (rarely(!elements.is_current())) return Outcome::Declined;
  return w.push(elements[walk.index++].raw());
}

LW_INLINE Outcome attempt(Is<Op::SameElement>, Window& w) {
  const Kept& walk = w.kept();
  const Sequence& elements = walk.value.as<Array*>()->elements;
  if (rarely(!elements.is_current())) return Outcome::Declined;
  // A mutable array may have shrunk meanwhile.
  return w.push(walk.index - 1 < elements.size() ? elements[walk.index - 1].raw() : Value().raw());
}

LW_INLINE Outcome attempt(Is<Op::ElementIndex>, Window& w) { return w.push(RawValue::integer(w.kept().index - 1)); }

LW_INLINE Outcome attempt(Is<Op::AddResult>, Window& w) {
  return next_if(w.task.kept.from_top(0).value.as<Array*>()->elements.try_append(w.pop()));
}

}  // namespace lw
