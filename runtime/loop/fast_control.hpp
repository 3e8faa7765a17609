// Jumps, calls, lookups and guards.
#pragma once

#include "runtime/code/code.hpp"
#include "runtime/loop/window.hpp"

namespace lw {

LW_INLINE Outcome attempt(Is<Op::Jump>, Window& w) { return w.continue_at(w.step->target); }

LW_INLINE Outcome attempt(Is<Op::Loop>, Window& w) {
  if (rarely(w.is_interrupted())) return Outcome::Declined;
  return w.continue_at(w.step->target);
}

LW_INLINE Outcome attempt(Is<Op::CallProcedure>, Window& w) {
  if (rarely(!w.can_call())) return Outcome::Declined;
  return w.call(*w.step->procedure);
}

LW_INLINE Outcome attempt(Is<Op::CallNative>, Window& w) { return w.call_native(w.step->native); }

LW_INLINE Outcome attempt(Is<Op::Return>, Window& w) { return w.jump((--w.task.frames.top)->call + 1); }

LW_INLINE void push_captured(Value*& top, const Function& function) {
  for (const Value& captured : function.captured()) top++->set(captured.raw());
}

LW_INLINE Outcome call_quote(Window& w, RawValue quote) {
  if (rarely(!quote.is(Type::Function))) return Outcome::Declined;
  const Function& function = *quote.as<Function*>();
  if (rarely(function.code->last_caller != w.step->site->scope || !w.can_call())) return Outcome::Declined;
  if (!function.captured().empty()) {
    if (rarely(!w.has_room(function.captured().size()))) return Outcome::Declined;
    push_captured(w.open_stack(), function);
  }
  return w.call(*function.code->last_procedure);
}

LW_INLINE Outcome attempt(Is<Op::Call>, Window& w) { return call_quote(w, w.pop()); }
LW_INLINE Outcome attempt(Is<Op::CallKept>, Window& w) { return call_quote(w, w.kept().value.raw()); }

LW_INLINE Outcome attempt(Is<Op::CallIf>, Window& w) {
  const RawValue quote = w.pop();
  const RawValue flag = w.pop();
  if (rarely(!quote.is(Type::Function) || !flag.is(Type::Boolean))) return Outcome::Declined;
  return flag.payload != 0 ? call_quote(w, quote) : Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::CallEither>, Window& w) {
  const RawValue second = w.pop();
  const RawValue first = w.pop();
  const RawValue flag = w.pop();
  if (rarely(!second.is(Type::Function) || !first.is(Type::Function) || !flag.is(Type::Boolean)))
    return Outcome::Declined;
  return call_quote(w, flag.payload != 0 ? first : second);
}

LW_INLINE Outcome attempt(Is<Op::Await>, Window& w) { return next_if(w.is_empty() || !w.peek().is(Type::Handle)); }

LW_INLINE Outcome act_on(Window& w, const Meaning& meaning) {
  if (meaning.kind == Meaning::Kind::Native) return w.call_native(meaning.native);
  if (meaning.kind == Meaning::Kind::Instruction) return w.redirect(meaning.instruction);
  if (meaning.kind == Meaning::Kind::Procedure && w.can_call()) return w.call(*meaning.procedure);
  if (meaning.kind != Meaning::Kind::Constant || !w.has_room()) return Outcome::Declined;
  w.push(meaning.value.raw());
  return w.jump(w.step + 1);
}

LW_INLINE Outcome attempt(Is<Op::Send>, Window& w) {
  const CallSite& site = *w.step->site;
  if (site.receiver_class != (w.is_empty() ? receiver_class_of(Type::Null) : receiver_class_of(w.peek())))
    return Outcome::Declined;
  return act_on(w, *site.meaning);
}

LW_INLINE Outcome attempt(Is<Op::SendSelected>, Window& w) {
  const Binding& binding = *w.step->site->binding;
  const RawValue selection = w.task.in(Register::Selection).raw();
  if (!binding.name->is_own_word || selection.is(Type::Null)) return act_on(w, binding.meaning);
  if (!selection.is(Type::Object)) return Outcome::Declined;
  const Object* words = selection.as<Object*>()->own_words;
  if (words == nullptr) return act_on(w, binding.meaning);
  const String& name = *binding.name->name();
  const Value* word = words->value_at_hand(words->position_of(name));
  return word != nullptr ? call_quote(w, word->raw()) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::LoadGlobal>, Window& w) {
  const Meaning& meaning = w.step->site->binding->meaning;
  return usually(meaning.kind != Meaning::Kind::Unknown) ? w.push(meaning.value.raw()) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::LoadBinding>, Window& w) { return w.push(w.step->binding->meaning.value.raw()); }

LW_INLINE Outcome store_variable(Window& w, Binding& binding) {
  if (rarely(!binding.is_variable)) return Outcome::Declined;
  binding.meaning.value.set(w.pop());
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::StoreBinding>, Window& w) { return store_variable(w, *w.step->binding); }
LW_INLINE Outcome attempt(Is<Op::StoreGlobal>, Window& w) { return store_variable(w, *w.step->site->binding); }

static_assert(bit_of(Type::Null) == 1 << RawValue::tag_of(Type::Null));
LW_INLINE Outcome attempt(Is<Op::GuardType>, Window& w) { return next_if((w.step->integer >> w.peek().tag & 1) != 0); }

LW_INLINE Outcome attempt(Is<Op::IsType>, Window& w) {
  return w.push(RawValue::boolean((w.step->integer >> w.pop().tag & 1) != 0));
}

LW_INLINE bool has_prototype_of_step(const Window& w, RawValue value) {
  return value.is(Type::Object) && value.as<Object*>()->receiver_class() ==
                                       static_cast<ReceiverClass>(reinterpret_cast<std::uintptr_t>(w.step->object));
}

LW_INLINE Outcome attempt(Is<Op::GuardPrototype>, Window& w) { return next_if(has_prototype_of_step(w, w.peek())); }
LW_INLINE Outcome attempt(Is<Op::HasPrototype>, Window& w) {
  return w.push(RawValue::boolean(has_prototype_of_step(w, w.pop())));
}

LW_INLINE Outcome attempt(Is<Op::HasCode>, Window& w) {
  const RawValue value = w.pop();
  return w.push(RawValue::boolean(value.is(Type::Function) && value.as<Function*>()->code == &w.step->procedure->code &&
                                  std::ssize(value.as<Function*>()->captured()) == w.step->immediate));
}

LW_INLINE Outcome attempt(Is<Op::LoadCaptured>, Window& w) {
  return w.push(w.pop().as<Function*>()->captured()[static_cast<std::size_t>(w.step->immediate)].raw());
}

LW_INLINE Outcome attempt(Is<Op::OwnWord>, Window& w) {
  const RawValue selection = w.task.in(Register::Selection).raw();
  const Object* words = selection.is(Type::Object) ? selection.as<Object*>()->own_words : nullptr;
  const Value* word = words != nullptr ? words->own_at_hand(*static_cast<Symbol*>(w.step->object)->name()) : nullptr;
  return w.push(word != nullptr ? word->raw() : RawValue::of(Type::Null, Null{}));
}

LW_INLINE Outcome attempt(Is<Op::CountCall>, Window& w) {
  if (w.step->immediate == 0) return Outcome::Declined;
  --w.step->immediate;
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::WarmUp>, Window& w) {
  return usually(w.step->routine->runs_until_hot-- > 0) ? w.redirect(w.step->op) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::CountLoop>, Window& w) {
  return attempt(Is<Op::CountCall>{}, w) == Outcome::Next ? attempt(Is<Op::Loop>{}, w) : Outcome::Declined;
}

}  // namespace lw
