// Properties, registers, locals and the selection.
#pragma once

#include "runtime/lookup/locals.hpp"
#include "runtime/loop/fast_kept.hpp"
#include "runtime/values/object.hpp"

namespace lw {

/// The step's slot caches where its key was last time. Objects that were built alike have it there too.
LW_INLINE const Value* cached_property(const Window& w, RawValue holder) {
  return usually(holder.is(Type::Object))
             ? holder.as<Object*>()->value_if_key_at(static_cast<std::uint32_t>(w.step->immediate), w.step->object)
             : nullptr;
}

LW_INLINE Outcome attempt(Is<Op::GetProperty>, Window& w) {
  const Value* property = cached_property(w, w.pop());
  return usually(property != nullptr) ? w.push(property->raw()) : Outcome::Declined;
}

LW_INLINE Outcome set_cached_property(Window& w, RawValue holder) {
  const RawValue value = w.pop();
  // Setting `__proto__` does more, and only an object with that key has another receiver class.
  if (rarely(cached_property(w, holder) == nullptr) || rarely(!holder.as<Object*>()->is_mutable) ||
      rarely(holder.as<Object*>()->receiver_class() != ReceiverClass::PlainObject)) {
    return Outcome::Declined;
  }
  holder.as<Object*>()->overwrite(static_cast<std::uint32_t>(w.step->immediate), value);
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::SetProperty>, Window& w) { return set_cached_property(w, w.pop()); }
LW_INLINE Outcome attempt(Is<Op::SetSelected>, Window& w) {
  return set_cached_property(w, w.task.in(Register::Selection).raw());
}

LW_INLINE Outcome attempt(Is<Op::GetLength>, Window& w) {
  const RawValue holder = w.pop();
  if (rarely(!holder.is(Type::Array))) return Outcome::Declined;
  return w.push(
      RawValue::of(Type::UnifiedNumber, static_cast<double>(static_cast<std::int64_t>(holder.as<Array*>()->size()))));
}

LW_INLINE Outcome attempt(Is<Op::GetElement>, Window& w) {
  const RawValue holder = w.pop();
  if (rarely(!holder.is(Type::Array))) return Outcome::Declined;
  const Sequence& elements = holder.as<Array*>()->elements;
  const auto index = static_cast<std::uint32_t>(w.step->immediate);
  return usually(index < elements.size()) && usually(elements.is_current()) ? w.push(elements[index].raw())
                                                                            : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::KeepDepth>, Window& w) {
  return keep(w, RawValue::integer(w.committed().top - w.task.stack.floor));
}

LW_INLINE Outcome attempt(Is<Op::SaveRegister>, Window& w) {
  return keep(w, w.task.registers[w.step->immediate].raw(), Kept::Kind::Register,
              static_cast<std::uint32_t>(w.step->immediate));
}

LW_INLINE Outcome attempt(Is<Op::RestoreRegister>, Window& w) {
  const Kept& saved = *--w.task.kept.top;
  w.task.registers[saved.index].set(saved.value.raw());
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::SetRegister>, Window& w) {
  w.task.registers[w.step->immediate].set(w.pop());
  return Outcome::Next;
}

LW_INLINE Value* innermost_local(const Window& w) {
  const Locals* locals = Locals::in(w.task.in(Register::Locals));
  return usually(locals != nullptr && locals->layout == w.step->object) ? &locals->cells()[w.step->immediate] : nullptr;
}

LW_INLINE Outcome attempt(Is<Op::LoadLocal>, Window& w) {
  const Value* cell = innermost_local(w);
  return usually(cell != nullptr) ? w.push(cell->raw()) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::StoreLocal>, Window& w) {
  Value* cell = innermost_local(w);
  if (rarely(cell == nullptr)) return Outcome::Declined;
  cell->set(w.pop());
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::Selected>, Window& w) {
  const RawValue selection = w.task.in(Register::Selection).raw();
  return usually(selection.is(Type::Object)) ? w.push(selection) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::Await>, Window& w) { return next_if(w.is_empty() || !w.peek().is(Type::Handle)); }

}  // namespace lw
