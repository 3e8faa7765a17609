// Threads, and their return stack. The context stands for its top too, so `>r` and `r>` usually make no code.
#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {
namespace {

/// Null unless the step works on a return stack, or goes to a thread.
const CellMemory* memory_of_thread_step(const Step& step) {
  switch (step.op) {
    case Op::CallThread: return &step.thread->memory;
    case Op::ToReturns:
    case Op::FromReturns:
    case Op::PeekReturns:
    case Op::SwapReturns:
    case Op::ExitThread:
    case Op::GoToThread:
    case Op::JumpToThread:
    case Op::Execute: return step.memory;
    default: return nullptr;
  }
}

bool is_recursive_call(const Step& step) {
  return step.op == Op::CallThread && step.thread->entry == step.routine->steps.data();
}

}  // namespace

/// A routine that has inlined threads of two memories leaves those of the second to C++.
void Compiler::find_return_stack() {
  for (const Step& step : routine_.steps) {
    if (cell_memory_ == nullptr) cell_memory_ = memory_of_thread_step(step);
  }
}

void Compiler::load_returns_register() {
  if (cell_memory_ == nullptr) return;
  as_.mov(x86::rax, address_of(&cell_memory_->return_top));
  as_.mov(x86::eax, x86::dword_ptr(x86::rax));
  as_.mov(returns_register, address_of(&cell_memory_->bytes[0]));
  as_.add(returns_register, x86::rax);
}

void Compiler::find_return_top(int more) {
  const auto start = reinterpret_cast<std::uintptr_t>(&cell_memory_->bytes[0]);
  const int distance = (context_.returns.height + more) * context_.returns.item_size;
  // An address in the memory has only 32 bits, so the upper halves do not matter.
  as_.lea(x86::eax,
          x86::ptr(returns_register, static_cast<std::int32_t>(static_cast<std::uintptr_t>(distance) - start)));
  as_.mov(x86::rcx, address_of(cell_memory_));
}

void Compiler::need_returns(int count) {
  if (count <= context_.returns.known_depth) return;
  find_return_top(1 - count);
  as_.cmp(x86::eax, x86::dword_ptr(x86::rcx, Layout::return_floor));
  guard(Condition::kB);
  context_.returns.known_depth = count;
}

void Compiler::need_room_for_return() {
  constexpr int room = 6;  // So that the next few need no check.
  if (context_.returns.known_room > 0) return;
  find_return_top(room - 1);
  as_.cmp(x86::eax, x86::dword_ptr(x86::rcx, Layout::fast_return_limit));
  guard(Condition::kA);
  context_.returns.known_room = room;
}

Unboxed Compiler::fetch_return(int depth) {
  if (const Unboxed known = context_.returns.at(depth).value; known.is_at_hand()) return use(known);
  const Unboxed cell = fresh(Type::Integer);
  load_payload(cell, context_.returns.address(depth), &context_.returns);
  return context_.returns.at(depth).value = cell;
}

bool Compiler::lower_return_stack() {
  if (memory_of_thread_step(*step_) != cell_memory_) return false;
  VirtualStack& returns = context_.returns;
  if (step_->op == Op::ToReturns) {
    std::optional<Unboxed> cell = typed_input(0, types_of({Type::Integer}));
    if (!cell || (cell->bits && !cell->is_small())) return false;
    need_room_for_return();
    if (!cell->bits && cell_memory_->cell_size == 4) {
      const Unboxed wrapped = fresh(Type::Integer);  // Another dialect's integer may be wider.
      as_.movsxd(wrapped.gp(), cell->gp().r32());
      cell = wrapped;
    }
    returns.push(*cell);
    context_.data.pop();
    return true;
  }

  need_returns(step_->op == Op::SwapReturns ? 2 : 1);
  const Unboxed first = fetch_return(0);
  if (step_->op == Op::SwapReturns) {
    const Unboxed second = fetch_return(1);
    returns.at(0).assign(second);
    returns.at(1).assign(first);
    return true;
  }
  if (step_->op == Op::FromReturns) returns.pop();
  return give(0, first);
}

void Compiler::find_entry(const x86::Gp& address, const asmjit::Label& otherwise) {
  as_.cmp(address, cell_memory_->size);
  as_.jae(otherwise);
  as_.test(address.r8(), 3);
  as_.jnz(otherwise);
  as_.mov(x86::rdx, address_of(&cell_memory_->entries[0]));
  as_.mov(x86::rdx, x86::qword_ptr(x86::rdx, address, 1));
  as_.test(x86::rdx, x86::rdx);
  as_.jz(otherwise);
}

/// Most returns of a recursive thread lead back into it.
void Compiler::return_within_routine(const x86::Gp& address) {
  constexpr int most_tried = 4;
  int tried = 0;
  for (const Step& call : routine_.steps) {
    if (!is_recursive_call(call) || ++tried > most_tried) continue;
    const asmjit::Label other = as_.newLabel();
    as_.cmp(address, call.immediate);
    as_.jne(other);
    Context undecided = context_;
    context_.returns.pop();
    forget_all_but_top();
    mark_join(index_of(&call) + 1, Join::All);
    as_.jmp(defer(Start::Arrive, index_of(&call) + 1));
    context_ = std::move(undecided);
    as_.bind(other);
  }
}

bool Compiler::go_to_entry() {
  settle();
  as_.mov(x86::rdi, x86::rdx);
  jump_to_step_in_rdi();
  return true;
}

bool Compiler::lower_thread() {
  if (cell_memory_ == nullptr || memory_of_thread_step(*step_) != cell_memory_) return false;
  const CellMemory& memory = *cell_memory_;
  const Op op = step_->op;
  const Unboxed following = Unboxed::constant(RawValue::integer(step_->immediate));
  if (op == Op::CallThread) {
    need_room_for_return();
    if (is_recursive_call(*step_)) {
      context_.returns.push(following);
      forget_all_but_top();
      next_ = 0;
      return true;
    }
    as_.mov(x86::rax, address_of(&step_->thread->entry));
    as_.mov(x86::rdx, x86::qword_ptr(x86::rax));
    as_.test(x86::rdx, x86::rdx);
    as_.jz(slow_path());
    context_.returns.push(following);
    return go_to_entry();
  }

  if (op == Op::ExitThread) need_returns(1);
  if (op == Op::Execute) need_room_for_return();
  const bool takes_input = info(op).inputs().count() > 0;
  const std::optional<Unboxed> target =
      takes_input ? typed_input(0, types_of({Type::Integer})) : (op == Op::ExitThread ? fetch_return(0) : following);
  if (!target || (op == Op::Execute && step_->immediate == 0)) return false;
  const x86::Gp address = in_register(*target);
  const asmjit::Label slow = slow_path();
  if (op == Op::Execute) {
    // Only a word whose thread follows its code field.
    as_.lea(x86::rax, x86::ptr(address, -static_cast<int>(CellMemory::first_address)));
    as_.cmp(x86::rax, memory.data_span());
    as_.jae(slow);
    as_.test(address.r8(), memory.cell_size - 1);
    as_.jnz(slow);
    as_.mov(x86::rcx, address_of(&memory.bytes[0]));
    as_.cmp(x86::ptr(x86::rcx, address, 0, 0, memory.cell_size), CellMemory::call_code);
    as_.jne(slow);
    as_.lea(x86::rcx, x86::ptr(address, static_cast<int>(memory.cell_size)));
    find_entry(x86::rcx, slow);
    context_.returns.push(following);
  } else {
    check_interrupt(slow);
    if (op == Op::ExitThread) return_within_routine(address);
    find_entry(address, slow);
  }
  if (op == Op::ExitThread) context_.returns.pop();
  if (takes_input) context_.data.pop();
  return go_to_entry();
}

}  // namespace lw::jit
