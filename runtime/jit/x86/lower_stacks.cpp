// Constants, shuffles, the kept stack and variables. Most of these only change the context.
#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {
namespace {

/// The one that the latest SaveRegister at that depth of the kept stack has named.
Register register_restored_by(const Step& restore) {
  auto [procedure, index] = activation_of(restore);
  Code& code = procedure->code;
  const int depth = code.kept_depth(index) - 1;
  while (code.ir.instructions[index].op != Op::SaveRegister || code.kept_depth(index) != depth) --index;
  return static_cast<Register>(code.ir.instructions[index].immediate);
}

}  // namespace

/// A shuffle's declared effect says all that it does.
bool Compiler::lower_shuffle() {
  const EffectNames inputs = info(step_->op).inputs();
  const EffectNames outputs = info(step_->op).outputs();
  const auto source_of = [&](int output) {
    int depth = 0;
    while (inputs.from_top(depth) != outputs.from_top(output)) ++depth;
    return depth;
  };
  int untouched = 0;  // From the bottom.
  while (untouched < std::min(inputs.count(), outputs.count()) &&
         source_of(outputs.count() - 1 - untouched) == inputs.count() - 1 - untouched)
    ++untouched;
  std::vector<Unboxed> results;
  for (int output = outputs.count() - 1 - untouched; output >= 0; --output) results.push_back(input(source_of(output)));
  const int replaced = std::min(inputs.count() - untouched, static_cast<int>(results.size()));
  context_.data.pop(inputs.count() - untouched - replaced);
  for (int index = 0; index < replaced; ++index) context_.data.at(replaced - 1 - index).assign(results[index]);
  for (const Unboxed& result : std::span(results).subspan(replaced)) context_.data.push(result);
  return true;
}

/// Each value moves down by one, so all need registers.
bool Compiler::lower_roll() {
  const int count = step_->immediate;
  need_depth(count + 1);
  const Unboxed raised = fetch(context_.data.at(count), context_.data.address(count), expected_result());
  for (int depth = count; depth > 0; --depth) {
    ++clock_;
    use(raised);
    const Unboxed lowered = fetch(context_.data.at(depth - 1), context_.data.address(depth - 1), 0);
    context_.data.at(depth).assign(lowered);
  }
  context_.data.at(0).assign(raised);
  return true;
}

bool Compiler::lower_stack() {
  const auto push = [&](Type type, auto payload) { return give(0, Unboxed::constant(RawValue::of(type, payload))); };
  switch (step_->op) {
    case Op::PushNull: return push(Type::Null, Null{});
    case Op::PushUndefined: return push(Type::Undefined, Undefined{});
    case Op::PushBoolean: return push(Type::Boolean, step_->integer);
    case Op::PushInteger: return push(Type::Integer, step_->integer);
    case Op::PushReal: return push(Type::Real, step_->real);
    case Op::PushUnified: return push(Type::UnifiedNumber, step_->real);
    case Op::PushObject: return push(step_->object->type(), step_->object);
    case Op::Check: return typed_input(0, types_of({static_cast<Type>(step_->immediate)})).has_value();
    case Op::Roll: return lower_roll();
    case Op::Peek:
      if (step_->immediate > most_lowered) return false;
      need_depth(step_->immediate + 1);
      return give(
          0, fetch(context_.data.at(step_->immediate), context_.data.address(step_->immediate), expected_result()));
    case Op::Pick: {
      const Unboxed count = context_.data.at(0).value;
      const bool is_unified = count.is(Type::UnifiedNumber);
      if (!count.bits || (!is_unified && !count.is(Type::Integer))) return false;
      const double depth = is_unified ? RawValue{*count.bits}.as<double>() : static_cast<double>(*count.bits);
      if (!(depth >= 1 && depth <= most_lowered) || depth != std::floor(depth)) return false;
      const auto whole = static_cast<int>(depth);
      need_depth(whole + 1);
      return give(1, fetch(context_.data.at(whole), context_.data.address(whole), expected_result()));
    }
    default: return lower_shuffle();
  }
}

void Compiler::keep(const Unboxed& value, Kept::Kind kind, std::uint32_t index) {
  context_.kept.push(value);
  context_.kept.at(0).unwritten_header = {kind, index};
}

bool Compiler::lower_keep_inputs() {
  const int count = step_->immediate;
  if (count > most_lowered) return false;
  need_depth(count);
  for (int depth = 0; depth < std::min(count, static_cast<int>(profile().types.size())); ++depth) input(depth);
  // All checks have been made.
  for (int depth = count - 1; depth >= 0; --depth) {
    ++clock_;
    keep(fetch(context_.data.at(depth), context_.data.address(depth), 0));
    context_.data.at(depth) = {};
  }
  context_.data.pop(count);
  return true;
}

bool Compiler::lower_kept() {
  VirtualStack& kept = context_.kept;
  const int operand = step_->immediate;
  switch (step_->op) {
    case Op::Keep: keep(input(0), static_cast<Kept::Kind>(operand)); break;
    case Op::Restore:
      give(0, fetch(kept.at(0), kept.address(0), expected_result()));
      kept.pop();
      return true;
    case Op::PushKept: return give(0, fetch(kept.at(operand), kept.address(operand), expected_result()));
    case Op::SetKept: {
      const Unboxed value = input(0);
      kept.at(operand).assign(value);
      break;
    }
    case Op::Forget: kept.pop(operand); return true;
    case Op::NewUpvalue: return lower_new_upvalue();
    case Op::KeepInputs: return lower_keep_inputs();
    case Op::KeepNulls:
      if (operand > most_lowered) return false;
      for (int count = 0; count < operand; ++count) keep(Unboxed::constant(Value().raw()));
      return true;
    case Op::LoadUpvalue:
      return give(0, load(x86::qword_ptr(in_register(kept_as(operand, Type::Handle)), Layout::upvalue_value),
                          expected_result()));
    case Op::StoreUpvalue:
      copy_to(x86::qword_ptr(in_register(kept_as(operand, Type::Handle)), Layout::upvalue_value), context_.data, 0);
      break;
    default: return false;
  }
  context_.data.pop();
  return true;
}

bool Compiler::lower_iteration() {
  const int slot = step_->immediate;
  if (step_->op == Op::CountBelow) return lower_rounding();
  if (step_->op == Op::CountUp) {
    const Unboxed limit = kept_as(slot + 1, Type::Integer);
    const Unboxed count = kept_as(slot, Type::Integer);
    compare(count, limit);
    as_.jae(defer(Start::Arrive, index_of(step_->target)));
    const x86::Gp current = in_register(count);
    const Unboxed raised = fresh(Type::Integer);
    as_.lea(raised.gp(), x86::ptr(current, 1));
    context_.kept.at(slot).assign(raised);
    return give_count(0, current);
  }
  write_header(slot);
  const x86::Mem index = kept_index_at(context_.kept.address(slot));
  if (step_->op == Op::ElementIndex) {
    const Unboxed result = fresh(Type::Integer);
    as_.mov(result.gp().r32(), index);
    as_.dec(result.gp().r32());
    return give(0, result);
  }
  const x86::Gp array = in_register(kept_as(slot, Type::Array));
  if (step_->op == Op::AppendKept) {
    append(array, Layout::array_elements, 0);
    context_.data.pop();
    return true;
  }
  as_.mov(x86::edx, index);
  as_.cmp(x86::edx, x86::dword_ptr(array, Layout::array_elements + Layout::sequence_size));
  as_.jae(defer(Start::Arrive, index_of(step_->target)));
  items_at_hand(array, Layout::array_elements);
  as_.lea(x86::eax, x86::ptr(x86::rdx, 1));
  as_.shl(x86::rdx, 4);
  const Unboxed element = load(x86::qword_ptr(x86::rcx, x86::rdx), expected_result());
  as_.mov(index, x86::eax);
  return give(0, element);
}

bool Compiler::lower_variable() {
  if (step_->op != Op::LoadBinding && step_->op != Op::StoreBinding) return false;
  Binding* binding = step_->binding;
  const x86::Mem address = x86::qword_ptr(x86::rax);
  if (step_->op == Op::LoadBinding) {
    Home& home = context_.variable(binding).home;
    if (!home.value.is_at_hand()) as_.mov(x86::rax, address_of(&binding->meaning.value));
    return give(0, fetch(home, address, expected_result()));
  }
  const Unboxed value = input(0);
  CachedVariable& cached = context_.variable(binding);
  as_.mov(x86::rax, address_of(&binding->meaning.value));
  if (!cached.is_known_variable) {
    const auto distance =
        reinterpret_cast<const char*>(&binding->is_variable) - reinterpret_cast<const char*>(&binding->meaning.value);
    as_.cmp(x86::byte_ptr(x86::rax, static_cast<int>(distance)), 0);
    guard(Condition::kNE);
  }
  store(address, value, cached.home.stored_type);
  cached = {binding, {value, false, value.type}, true};
  context_.data.pop();
  return true;
}

bool Compiler::lower_register() {
  VirtualStack& registers = context_.registers;
  const auto which = static_cast<Register>(step_->immediate);
  switch (step_->op) {
    case Op::SaveRegister:
      keep(fetch(registers.at(depth_of(which)), registers.address(depth_of(which)), 0), Kept::Kind::Register,
           static_cast<std::uint32_t>(which));
      return true;
    case Op::RestoreRegister: {
      const Unboxed saved = fetch(context_.kept.at(0), context_.kept.address(0), 0);
      registers.at(depth_of(register_restored_by(*step_))).assign(saved);
      context_.kept.pop();
      return true;
    }
    case Op::SetRegister: {
      const Unboxed value = input(0);
      registers.at(depth_of(which)).assign(value);
      context_.data.pop();
      return true;
    }
    case Op::Selected: {
      const std::optional<x86::Gp> selected = pointer_to(Type::Object, registers, depth_of(Register::Selection));
      return selected && give_pointer(0, Type::Object, *selected);
    }
    case Op::SetSelected: return lower_property();
    case Op::NewLocals: return lower_new_locals();
    case Op::PushLocals:
    case Op::LoadLocal:
    case Op::StoreLocal: return lower_locals();
    default: return false;
  }
}

bool Compiler::lower_locals() {
  const auto* layout = static_cast<LocalsLayout*>(step_->object);
  if (step_->op == Op::PushLocals && layout->is_empty_throughout()) return give_constant(0, Null{});
  const std::optional<x86::Gp> locals = pointer_to(Type::Handle, context_.registers, depth_of(Register::Locals));
  if (!locals) return false;
  if (context_.about(*locals).layout != layout) {
    as_.mov(x86::rax, address_of(layout));
    as_.cmp(x86::rax, x86::qword_ptr(*locals, Layout::locals_layout));
    guard(Condition::kE);
    context_.about(*locals).layout = layout;
  }
  if (step_->op == Op::PushLocals) return give_pointer(0, Type::Handle, *locals);
  const x86::Mem cell = x86::qword_ptr(*locals, Layout::locals + step_->immediate * Layout::value);
  if (step_->op == Op::LoadLocal) return give(0, load(cell, expected_result()));
  copy_to(cell, context_.data, 0);
  context_.data.pop();
  return true;
}

}  // namespace lw::jit
