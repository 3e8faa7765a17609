// Registers, locals and the selection.
#pragma once

#include "runtime/lookup/locals.hpp"
#include "runtime/loop/fast_collections.hpp"

namespace lw {

LW_INLINE Outcome attempt(Is<Op::SetSelected>, Window& w) {
  return set_cached_property(w, w.task.in(Register::Selection).raw());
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

LW_INLINE Outcome attempt(Is<Op::PushLocals>, Window& w) {
  if (static_cast<LocalsLayout*>(w.step->object)->is_empty_throughout())
    return w.push(RawValue::of(Type::Null, Null{}));
  const Value& current = w.task.in(Register::Locals);
  const Locals* locals = Locals::in(current);
  return usually(locals != nullptr && locals->layout == w.step->object) ? w.push(current.raw()) : Outcome::Declined;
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

}  // namespace lw
