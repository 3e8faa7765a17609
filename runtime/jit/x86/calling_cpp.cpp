// The two ways in which machine code calls C++: to have it run a whole step, or for a little help.

#include "runtime/jit/jit.hpp"
#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {

/// A fallback word can do all that its instruction does.
void Compiler::leave_to_cpp() { call_for_step(step_->fallback == Fallback::Word ? Jit::run_native : Jit::run_step); }

/// Nothing is known afterwards, since the step may run any code.
void Compiler::call_for_step(Step* (*function)(Task*, Step*)) {
  settle();
  for (const auto& [top, offset] : stack_tops) as_.mov(in_task(offset), top);
  as_.mov(x86::rdi, task_register);
  as_.mov(x86::rsi, address_of(step_));
  as_.mov(x86::rax, reinterpret_cast<std::uintptr_t>(function));
  as_.call(x86::rax);
  for (const auto& [top, offset] : stack_tops) as_.mov(top, in_task(offset));
  const bool is_cold = std::exchange(context_, blank_context()).is_cold;
  context_.is_cold = is_cold;

  as_.mov(x86::rdi, x86::rax);
  if (index_ + 1 == routine_.steps.size()) return jump_to_step_in_rdi();
  as_.test(x86::rax, x86::rax);
  as_.jnz(out_of_line([this] { as_.jmp(x86::qword_ptr(x86::rdi, Layout::step_machine_code)); }));
  load_returns_register();
  next_ = index_ + 1;
  if (!info(step_->op).goes_on()) mark_join(*next_, Join::All);
  // Such a step may have made a call, which will return here.
  if (step_->fallback == Fallback::Lookup || info(step_->op).flow == Flow::Call) add_entry(*next_);
  if (info(step_->op).has_target()) add_entry(index_of(step_->target));
}

std::vector<RegisterId> Compiler::live_registers() {
  RegisterSet is_live = context_.taken_registers();
  for (RegisterId id = 0; id < no_register; ++id) is_live[id] = is_live[id] || last_used_.at(id) == clock_;
  // What only a fact refers to is not worth saving.
  std::erase_if(context_.facts, [&](const Facts& facts) { return !is_live[facts.id] || facts.whole != no_register; });
  std::vector<RegisterId> live;
  for (RegisterId id = 0; id < no_register; ++id) {
    const bool survives_calls = id == x86::rbp.id() || id == x86::r15.id();
    if (!survives_calls && is_live[id]) live.push_back(id);
  }
  return live;
}

void Compiler::call_preserving(std::uintptr_t function, const asmjit::Operand& first, const asmjit::Operand& second,
                               const std::vector<RegisterId>& live) {
  const auto room = static_cast<int>((live.size() + 1) / 2 * 16);  // The stack must stay aligned.
  const auto transfer = [&](bool is_saving) {
    for (std::size_t index = 0; index < live.size(); ++index) {
      const Unboxed held{{}, live[index]};
      const bool is_vector = held.payload >= first_vector_register;
      const asmjit::Operand holder = is_vector ? asmjit::Operand(held.xmm()) : asmjit::Operand(held.gp());
      const asmjit::Operand place = x86::qword_ptr(x86::rsp, static_cast<int>(8 * index));
      as_.emit(is_vector ? x86::Inst::kIdMovsd : x86::Inst::kIdMov, is_saving ? place : holder,
               is_saving ? holder : place);
    }
  };
  as_.sub(x86::rsp, room);
  transfer(true);
  as_.emit(x86::Inst::kIdMov, x86::rax, second);
  as_.emit(x86::Inst::kIdMov, x86::rdi, first);
  as_.mov(x86::rsi, x86::rax);
  as_.mov(x86::rax, function);
  as_.call(x86::rax);
  transfer(false);
  as_.add(x86::rsp, room);
}

}  // namespace lw::jit
