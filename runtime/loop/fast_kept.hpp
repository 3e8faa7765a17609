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

static_assert(static_cast<Kept::Kind>(OnError::PutBack) == Kept::Kind::Hidden &&
              static_cast<Kept::Kind>(OnError::Run) == Kept::Kind::Cleanup);
LW_INLINE Outcome attempt(Is<Op::Keep>, Window& w) {
  return keep(w, w.pop(), static_cast<Kept::Kind>(w.step->immediate));
}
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

LW_INLINE bool has_room_to_keep(const Window& w) { return w.task.kept.limit - w.task.kept.top >= w.step->immediate; }

LW_INLINE Outcome attempt(Is<Op::KeepInputs>, Window& w) {
  const auto count = static_cast<std::size_t>(w.step->immediate);
  if (rarely(w.depth() < count) || rarely(!has_room_to_keep(w))) return Outcome::Declined;
  Value*& top = w.open_stack();
  top -= count;
  for (const Value& input : std::span(top, count)) keep(w, input.raw());
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::KeepNulls>, Window& w) {
  if (rarely(!has_room_to_keep(w))) return Outcome::Declined;
  for (std::int32_t left = w.step->immediate; left > 0; --left) keep(w, RawValue::of(Type::Null, Null{}));
  return Outcome::Next;
}

LW_INLINE Value& kept_upvalue(const Window& w) { return w.kept().value.raw().as<Upvalue*>()->value; }
LW_INLINE Outcome attempt(Is<Op::LoadUpvalue>, Window& w) { return w.push(kept_upvalue(w).raw()); }

LW_INLINE Outcome attempt(Is<Op::StoreUpvalue>, Window& w) {
  kept_upvalue(w).set(w.pop());
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::Try>, Window& w) {
  const auto call_depth = static_cast<std::uint32_t>(w.task.frames.size());
  return keep(w, RawValue::of(Type::Integer, w.step->target), Kept::Kind::Handler, call_depth);
}

LW_INLINE Outcome attempt(Is<Op::CountBelow>, Window& w) {
  const RawValue limit = w.pop();
  return usually(limit.is(Type::UnifiedNumber)) ? w.push(RawValue::integer(count_below(limit.as<double>())))
                                                : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::CountUp>, Window& w) {
  Kept* counter = &w.kept();
  const std::uint64_t count = counter->value.raw().payload;
  if (rarely(count >= counter[-1].value.raw().payload)) return w.jump(w.step->target);
  counter->value.set(RawValue::of(Type::Integer, count + 1));
  return w.push_count(count);
}

LW_INLINE Outcome attempt(Is<Op::NextElement>, Window& w) {
  Kept& walk = w.kept();
  const Sequence& elements = walk.value.as<Array*>()->elements;
  if (rarely(walk.index >= elements.size())) return w.jump(w.step->target);
  if (rarely(!elements.is_current())) return Outcome::Declined;
  return w.push(elements[walk.index++].raw());
}

LW_INLINE Outcome attempt(Is<Op::ElementIndex>, Window& w) { return w.push(RawValue::integer(w.kept().index - 1)); }

LW_INLINE Outcome attempt(Is<Op::AppendKept>, Window& w) {
  return next_if(w.kept().value.as<Array*>()->elements.try_append(w.pop()));
}

}  // namespace lw
