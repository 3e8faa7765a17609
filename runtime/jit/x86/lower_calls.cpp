// Calls and returns. A call pushes a frame and jumps, as in the loop, so machine code never nests on the C++ stack.
#include <bit>

#include "runtime/jit/jit.hpp"
#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {

asmjit::Label Compiler::begin_call() {
  settle();
  context_ = blank_context();
  return slow_path();
}

/// Leaves the depth in edx.
void Compiler::check_call_depth(const asmjit::Label& otherwise) {
  check_interrupt(otherwise);
  as_.mov(x86::edx, x86::dword_ptr(frame_register, Layout::frame_depth - Layout::frame));
  as_.cmp(x86::rdx, in_task(Layout::fast_call_depth));
  as_.jae(otherwise);
}

/// After `check_call_depth`.
void Compiler::push_frame() {
  as_.add(x86::edx, step_->inline_depth + 1);
  as_.mov(x86::rax, address_of(step_));
  as_.mov(x86::qword_ptr(frame_register), x86::rax);
  as_.mov(x86::qword_ptr(frame_register, Layout::frame_depth), x86::rdx);
  as_.add(frame_register, Layout::frame);
}

void Compiler::forget_all_but_top() {
  constexpr int most_passed = 3;
  context_.for_each_home([&](Home& home, VirtualStack* stack, int depth) {
    if (stack == &context_.data && depth < most_passed) return;
    forget_value(home, stack, depth);
    home = {};
  });
  context_.variables.clear();
  context_.facts.clear();
  context_.is_steady = true;
  // What varies from call to call would only make for more versions.
  for (VirtualStack* stack : context_.stacks()) stack->known_room = 0;
  context_.data.known_depth = std::min(context_.data.known_depth, most_passed);
  context_.returns.known_depth = std::min(context_.returns.known_depth, 1);
}

/// Of the function in rsi. Leaves their size in ecx.
void Compiler::check_room_for_captured(const asmjit::Label& otherwise) {
  as_.movzx(x86::ecx, x86::word_ptr(x86::rsi, Layout::function_captured_count));
  as_.shl(x86::ecx, 4);
  as_.lea(x86::rax, x86::ptr(data_register, x86::rcx));
  as_.cmp(x86::rax, in_task(Layout::data_limit));
  as_.ja(otherwise);
}

void Compiler::push_captured() {
  const asmjit::Label again = as_.newLabel();
  const asmjit::Label done = as_.newLabel();
  as_.test(x86::ecx, x86::ecx);
  as_.short_().jz(done);
  as_.bind(again);
  copy_value(x86::qword_ptr(data_register), x86::qword_ptr(x86::rsi, Layout::function));
  as_.add(x86::rsi, Layout::value);
  as_.add(data_register, Layout::value);
  as_.sub(x86::ecx, Layout::value);
  as_.jnz(again);
  as_.bind(done);
}

bool Compiler::call_quote(const Unboxed& quote, int inputs) {
  const x86::Gp function = in_register(quote);
  const asmjit::Label slow = begin_call();
  as_.mov(x86::rsi, function);
  as_.mov(x86::rdi, x86::qword_ptr(x86::rsi, Layout::function_code));
  as_.mov(x86::rax, address_of(step_->site->scope));
  as_.cmp(x86::rax, x86::qword_ptr(x86::rdi, Layout::code_last_caller));
  as_.jne(slow);
  check_room_for_captured(slow);
  check_call_depth(slow);
  if (inputs > 0) as_.sub(data_register, inputs * Layout::value);
  push_captured();
  push_frame();
  as_.mov(x86::rdi, x86::qword_ptr(x86::rdi, Layout::code_last_procedure));
  as_.mov(x86::rdi, x86::qword_ptr(x86::rdi, Layout::procedure_entry));
  jump_to_step_in_rdi();
  return true;
}

bool Compiler::lower_call() {
  switch (step_->op) {
    case Op::CallNative: call_for_step(Jit::run_native); return true;
    case Op::CallProcedure:
      if (step_->procedure->optimised == &routine_) {
        check_call_depth(slow_path());
        push_frame();
        forget_all_but_top();
        next_ = 0;
        return true;
      }
      check_call_depth(begin_call());
      push_frame();
      as_.mov(x86::rax, address_of(&step_->procedure->entry));
      as_.mov(x86::rdi, x86::qword_ptr(x86::rax));
      jump_to_step_in_rdi();
      return true;
    case Op::Return:
      settle();
      as_.sub(frame_register, Layout::frame);
      as_.mov(x86::rdi, x86::qword_ptr(frame_register));
      as_.add(x86::rdi, Layout::step);
      jump_to_step_in_rdi();
      return true;
    case Op::Call: {
      const std::optional<Unboxed> quote = typed_input(0, types_of({Type::Function}));
      return quote && call_quote(*quote, 1);
    }
    case Op::CallKept: {
      const int slot = step_->immediate;
      const std::optional<Unboxed> quote = typed(context_.kept, slot, 0, types_of({Type::Function}));
      return quote && call_quote(*quote, 0);
    }
    case Op::Try: {
      keep(Unboxed::constant(RawValue::of(Type::Integer, step_->target)), Kept::Kind::Handler);
      write_header(0);
      as_.mov(x86::rax, frame_register);
      as_.sub(x86::rax, in_task(Layout::frames_bottom));
      as_.shr(x86::rax, 4);
      as_.mov(kept_index_at(context_.kept.address(0)), x86::eax);
      add_entry(index_of(step_->target));
      return true;
    }
    case Op::Await: {
      // The stack may be empty.
      const std::optional<Type> known = context_.data.known_depth > 0 ? context_.data.at(0).value.type : std::nullopt;
      if (known) return known != Type::Handle;
      flush();
      const asmjit::Label otherwise = declined();
      const asmjit::Label is_empty = as_.newLabel();
      as_.lea(x86::rax, context_.data.address(-1));
      as_.cmp(x86::rax, in_task(Layout::data_floor));
      as_.short_().jbe(is_empty);
      as_.cmp(tag_at(context_.data.address(0)), RawValue::tag_of(Type::Handle));
      as_.je(otherwise);
      as_.bind(is_empty);
      return true;
    }
    default: return false;
  }
}

bool Compiler::lower_apply() {
  const Op op = step_->op;
  if (op == Op::MakeClosure) return lower_make_closure();
  if (op != Op::Apply && op != Op::ApplyMethod && op != Op::TailApply) return false;
  const int count = step_->immediate;
  const bool is_method = op == Op::ApplyMethod;
  if (count > most_lowered) return false;
  need_depth(count + (is_method ? 2 : 1));
  const std::optional<Unboxed> callee = typed(context_.data, count, 0, types_of({Type::Function}));
  if (!callee) return false;
  const Function* known = callee->bits ? RawValue{*callee->bits}.as<Function*>() : nullptr;
  if (known != nullptr && !known->arity.is_exactly(count, is_method)) return false;
  const x86::Gp function = in_register(*callee);

  const asmjit::Label slow = begin_call();
  const auto beneath = [](int depth) { return x86::qword_ptr(data_register, -(depth + 1) * Layout::value); };

  as_.mov(x86::rsi, function);
  if (known == nullptr) {
    const Arity wanted{static_cast<std::uint16_t>(count), false, is_method};
    as_.cmp(x86::dword_ptr(x86::rsi, Layout::function_arity), std::bit_cast<std::uint32_t>(wanted));
    as_.jne(slow);
  }
  as_.mov(x86::rdi, x86::qword_ptr(x86::rsi, Layout::function_code));
  if (op == Op::TailApply && routine_.procedure().code.built_into == nullptr) {
    as_.cmp(x86::qword_ptr(x86::rdi, Layout::code_built_into), 0);
    as_.jne(slow);
  }
  as_.mov(x86::rdi, x86::qword_ptr(x86::rdi, Layout::code_last_procedure));
  as_.test(x86::rdi, x86::rdi);
  as_.jz(slow);
  check_room_for_captured(slow);
  check_call_depth(slow);
  if (is_method) {
    copy_value(beneath(-1), beneath(count + 1));
    as_.add(data_register, Layout::value);
  } else if (op == Op::TailApply) {
    for (int depth = count - 1; depth >= 0; --depth) copy_value(beneath(depth + 1), beneath(depth));
    as_.sub(data_register, Layout::value);
  }
  if (known == nullptr || !known->captured().empty()) push_captured();
  if (op != Op::TailApply) push_frame();
  as_.mov(x86::rdi, x86::qword_ptr(x86::rdi, Layout::procedure_entry));
  jump_to_step_in_rdi();
  return true;
}

/// A guard of the optimiser's that fails is left to the loop, which deoptimises.
bool Compiler::lower_tiering() {
  switch (step_->op) {
    case Op::GuardType: return typed_input(0, static_cast<TypeSet>(step_->integer)).has_value();
    case Op::GuardPrototype:
    case Op::HasPrototype: return lower_prototype_test();
    case Op::HasCode:
    case Op::LoadCaptured: return lower_function_test();
    case Op::Compute: return lower_compute();
    case Op::LacksProperty: return lower_lack();
    case Op::OwnWord: return lower_own_word();
    default: return false;
  }
}

bool Compiler::lower_prototype_test() {
  const bool is_guard = step_->op == Op::GuardPrototype;
  const std::optional<Unboxed> receiver = typed_input(0, is_guard ? types_of({Type::Object}) : any_type);
  if (!receiver) return false;
  if (!receiver->is(Type::Object)) return give_flag(1, false);

  const x86::Gp object = *pointer_to(Type::Object, context_.data, 0);
  const auto wanted = static_cast<ReceiverClass>(reinterpret_cast<std::uintptr_t>(step_->object));
  if (const std::optional<ReceiverClass> known = context_.about(object).receiver_class)
    return is_guard ? known == wanted : give_flag(1, known == wanted);
  as_.mov(x86::rax, address_of(step_->object));
  as_.cmp(x86::rax, x86::qword_ptr(object, Layout::object_receiver_class));
  if (!is_guard) return give_condition(1, Condition::kE);
  guard(Condition::kE);
  context_.about(object).receiver_class = wanted;
  return true;
}

bool Compiler::lower_function_test() {
  const std::optional<Unboxed> value = typed_input(0, step_->op == Op::HasCode ? any_type : types_of({Type::Function}));
  if (!value) return false;
  if (!value->is(Type::Function)) return give_flag(1, false);

  const Function* known = value->bits ? RawValue{*value->bits}.as<Function*>() : nullptr;
  const int count = step_->immediate;
  if (step_->op == Op::LoadCaptured) {
    if (known != nullptr && count >= std::ssize(known->captured())) return false;  // No run gets here.
    if (known != nullptr) return give_constant(1, known->captured()[static_cast<std::size_t>(count)]);
    return give(1, load(x86::qword_ptr(value->gp(), Layout::function + count * Layout::value), expected_result()));
  }

  const Code* wanted = &step_->procedure->code;
  if (known != nullptr) return give_flag(1, known->code == wanted && std::ssize(known->captured()) == count);
  const asmjit::Label decided = as_.newLabel();
  as_.mov(x86::rax, address_of(wanted));
  as_.cmp(x86::rax, x86::qword_ptr(value->gp(), Layout::function_code));
  as_.short_().jne(decided);
  as_.cmp(x86::word_ptr(value->gp(), Layout::function_captured_count), count);
  as_.bind(decided);
  return give_condition(1, Condition::kE);
}

}  // namespace lw::jit
