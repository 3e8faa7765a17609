// Cells, their memory and its threads. A step's immediate holds the width, so one body serves both.
#pragma once

#include <functional>

#include "runtime/cells/cell_memory.hpp"
#include "runtime/loop/window.hpp"

namespace lw {

/// The operation gets the cells as they are, and its result is wrapped.
template <class Operation>
LW_INLINE Outcome on_cells(Window& w, Operation operation) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (rarely(!a.is(Type::Integer)) || rarely(!b.is(Type::Integer))) return Outcome::Declined;
  return w.push(RawValue::integer(wrap(operation(a.payload, b.payload), w.step->immediate)));
}

LW_INLINE std::int64_t wrapped(const Window& w, RawValue cell) { return wrap(cell.payload, w.step->immediate); }

template <class Relation>
LW_INLINE Outcome compare_cells(Window& w, Relation relation) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (rarely(!a.is(Type::Integer)) || rarely(!b.is(Type::Integer))) return Outcome::Declined;
  return w.push(RawValue::integer(cell_flag(relation(wrapped(w, a), wrapped(w, b)))));
}

LW_INLINE Outcome attempt(Is<Op::CellAdd>, Window& w) { return on_cells(w, std::plus{}); }
LW_INLINE Outcome attempt(Is<Op::CellSubtract>, Window& w) { return on_cells(w, std::minus{}); }
LW_INLINE Outcome attempt(Is<Op::CellMultiply>, Window& w) { return on_cells(w, std::multiplies{}); }
LW_INLINE Outcome attempt(Is<Op::CellAnd>, Window& w) { return on_cells(w, std::bit_and{}); }
LW_INLINE Outcome attempt(Is<Op::CellOr>, Window& w) { return on_cells(w, std::bit_or{}); }
LW_INLINE Outcome attempt(Is<Op::CellXor>, Window& w) { return on_cells(w, std::bit_xor{}); }
LW_INLINE Outcome attempt(Is<Op::CellEqual>, Window& w) { return compare_cells(w, std::equal_to{}); }
LW_INLINE Outcome attempt(Is<Op::CellNotEqual>, Window& w) { return compare_cells(w, std::not_equal_to{}); }
LW_INLINE Outcome attempt(Is<Op::CellLess>, Window& w) { return compare_cells(w, std::less{}); }
LW_INLINE Outcome attempt(Is<Op::CellGreater>, Window& w) { return compare_cells(w, std::greater{}); }
LW_INLINE Outcome attempt(Is<Op::CellLessEqual>, Window& w) { return compare_cells(w, std::less_equal{}); }
LW_INLINE Outcome attempt(Is<Op::CellGreaterEqual>, Window& w) { return compare_cells(w, std::greater_equal{}); }

LW_INLINE Outcome attempt(Is<Op::CellInvert>, Window& w) {
  w.push(RawValue::integer(-1));
  return on_cells(w, std::bit_xor{});
}

LW_INLINE Outcome attempt(Is<Op::CellShiftLeft>, Window& w) {
  return on_cells(
      w, [](std::uint64_t bits, std::uint64_t count) { return (count & 0xC0U) != 0 ? 0 : bits << (count & 63U); });
}

LW_INLINE Outcome attempt(Is<Op::CellShiftRight>, Window& w) {
  const std::uint64_t mask = ~std::uint64_t{0} >> (64 - w.step->immediate);
  return on_cells(w, [mask](std::uint64_t bits, std::uint64_t count) {
    return (count & 0xC0U) != 0 ? 0 : (bits & mask) >> (count & 63U);
  });
}

LW_INLINE Outcome attempt(Is<Op::CellDivide>, Window& w) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (rarely(!a.is(Type::Integer)) || rarely(!b.is(Type::Integer))) return Outcome::Declined;
  const std::int64_t dividend = wrap(a.payload, w.step->immediate);
  const std::int64_t divisor = wrap(b.payload, w.step->immediate);
  // Dividing by 0, or the least cell by -1, traps on x86. These languages come from ARM, where neither does.
  const bool traps = rarely(divisor == 0 || divisor == -1);
  const std::int64_t quotient =
      traps ? wrap(a.payload * static_cast<std::uint64_t>(divisor), w.step->immediate) : dividend / divisor;
  const std::int64_t remainder_by_trap = divisor == 0 ? dividend : 0;
  w.push(RawValue::integer(traps ? remainder_by_trap : dividend % divisor));
  return w.push(RawValue::integer(quotient));
}

LW_INLINE Outcome attempt(Is<Op::CheckDivisor>, Window& w) {
  return next_if(w.peek().is(Type::Integer) && wrapped(w, w.peek()) != 0);
}

LW_INLINE Outcome jump_on_cell(Window& w, bool when_zero) {
  const RawValue cell = w.pop();
  if (rarely(!cell.is(Type::Integer))) return Outcome::Declined;
  // The first test settles it for a flag that a comparison has just made in the same superinstruction.
  const bool is_zero = cell.as<std::int64_t>() != -1 && wrapped(w, cell) == 0;
  return is_zero == when_zero ? w.jump(w.step->target) : Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::JumpIfZero>, Window& w) { return jump_on_cell(w, true); }
LW_INLINE Outcome attempt(Is<Op::JumpUnlessZero>, Window& w) { return jump_on_cell(w, false); }

LW_INLINE bool is_data_address(const CellMemory& memory, RawValue address) {
  return usually(address.is(Type::Integer)) && usually(memory.is_data(address.payload));
}

LW_INLINE Outcome attempt(Is<Op::Load>, Window& w) {
  const CellMemory& memory = *w.step->memory;
  const RawValue address = w.pop();
  return is_data_address(memory, address) ? w.push(RawValue::integer(memory.cell_at(address.payload)))
                                          : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::LoadByte>, Window& w) {
  const CellMemory& memory = *w.step->memory;
  const RawValue address = w.pop();
  if (!is_data_address(memory, address)) return Outcome::Declined;
  return w.push(RawValue::integer(static_cast<unsigned char>(memory.bytes[address.payload])));
}

LW_INLINE Outcome attempt(Is<Op::Store>, Window& w) {
  const CellMemory& memory = *w.step->memory;
  const RawValue address = w.pop();
  const RawValue cell = w.pop();
  if (!is_data_address(memory, address) || rarely(!cell.is(Type::Integer)) ||
      rarely(memory.is_cell_watched(address.payload))) {
    return Outcome::Declined;
  }
  memory.set_cell(address.payload, cell.as<std::int64_t>());
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::StoreByte>, Window& w) {
  const CellMemory& memory = *w.step->memory;
  const RawValue address = w.pop();
  const RawValue cell = w.pop();
  if (!is_data_address(memory, address) || rarely(!cell.is(Type::Integer)) ||
      rarely(memory.watchers[address.payload] != 0)) {
    return Outcome::Declined;
  }
  memory.bytes[address.payload] = static_cast<char>(cell.payload);
  return Outcome::Next;
}

LW_INLINE bool try_push_return(CellMemory& memory, std::int64_t item) {
  if (rarely(memory.return_top <= memory.fast_return_limit)) return false;
  memory.return_top -= memory.cell_size;
  memory.set_cell(memory.return_top, item);
  return true;
}

LW_INLINE bool has_returns(const CellMemory& memory) { return usually(memory.return_top < memory.return_floor); }

LW_INLINE Outcome attempt(Is<Op::ToReturns>, Window& w) {
  const RawValue cell = w.pop();
  return next_if(usually(cell.is(Type::Integer)) && try_push_return(*w.step->memory, cell.as<std::int64_t>()));
}

LW_INLINE Outcome attempt(Is<Op::PeekReturns>, Window& w) {
  const CellMemory& memory = *w.step->memory;
  return has_returns(memory) ? w.push(RawValue::integer(memory.cell_at(memory.return_top))) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::FromReturns>, Window& w) {
  if (attempt(Is<Op::PeekReturns>{}, w) == Outcome::Declined) return Outcome::Declined;
  w.step->memory->return_top += w.step->memory->cell_size;
  return Outcome::Next;
}

LW_INLINE Outcome attempt(Is<Op::SwapReturns>, Window& w) {
  const CellMemory& memory = *w.step->memory;
  const std::uint32_t top = memory.return_top;
  const std::uint32_t second = top + memory.cell_size;
  if (rarely(second >= memory.return_floor)) return Outcome::Declined;
  const std::int64_t item = memory.cell_at(top);
  memory.set_cell(top, memory.cell_at(second));
  memory.set_cell(second, item);
  return Outcome::Next;
}

/// Null if the slow path must look into it.
LW_INLINE Step* known_entry(const Window& w, const CellMemory& memory, std::uint64_t address) {
  if (rarely(address >= memory.size) || rarely(address % 4 != 0) || rarely(w.is_interrupted())) return nullptr;
  return memory.entries[address / 4];
}

/// It is read as volatile, or the compiler would use the step's pointer, which it has just found equal.
LW_INLINE CellMemory& recent_memory(const Window& w) {
  return **static_cast<CellMemory* const volatile*>(&w.task.recent_memory);
}

LW_INLINE Outcome attempt(Is<Op::CallThread>, Window& w) {
  const Thread& thread = *w.step->thread;
  Step* entry = thread.entry;
  if (rarely(w.task.recent_memory != &thread.memory) || rarely(entry == nullptr)) return Outcome::Declined;
  return try_push_return(recent_memory(w), w.step->immediate) ? w.jump(entry) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::EnterThread>, Window& w) {
  if (!w.can_call() || attempt(Is<Op::CallThread>{}, w) == Outcome::Declined) return Outcome::Declined;
  w.task.push_frame(w.step);
  return Outcome::Jumped;
}

LW_INLINE Outcome attempt(Is<Op::ExitThread>, Window& w) {
  if (rarely(w.task.recent_memory != w.step->memory)) return Outcome::Declined;
  CellMemory& memory = recent_memory(w);
  if (!has_returns(memory)) return Outcome::Declined;
  Step* entry = known_entry(w, memory, static_cast<std::uint64_t>(memory.cell_at(memory.return_top)));
  if (rarely(entry == nullptr)) return Outcome::Declined;
  memory.return_top += memory.cell_size;
  return w.jump(entry);
}

LW_INLINE Outcome go_to_thread(Window& w, std::uint64_t address) {
  Step* entry = known_entry(w, *w.step->memory, address);
  return usually(entry != nullptr) ? w.jump(entry) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::GoToThread>, Window& w) {
  return go_to_thread(w, static_cast<std::uint64_t>(w.step->immediate));
}
LW_INLINE Outcome attempt(Is<Op::ResumeThread>, Window& w) { return go_to_thread(w, w.step->memory->ip); }

LW_INLINE Outcome attempt(Is<Op::JumpToThread>, Window& w) {
  const RawValue address = w.pop();
  return address.is(Type::Integer) ? go_to_thread(w, address.payload) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::Execute>, Window& w) {
  CellMemory& memory = *w.step->memory;
  const RawValue xt = w.pop();
  if (!is_data_address(memory, xt) || rarely((xt.payload & (memory.cell_size - 1)) != 0) || w.step->immediate == 0)
    return Outcome::Declined;
  const auto code = static_cast<std::uint64_t>(memory.cell_at(xt.payload)) - CellMemory::call_code;
  if (code == 0) {
    Step* entry = memory.entries[(xt.payload + memory.cell_size) / 4];
    return usually(entry != nullptr) && try_push_return(memory, w.step->immediate) ? w.jump(entry) : Outcome::Declined;
  }
  Step* action = code < memory.actions.size() ? memory.actions[static_cast<std::size_t>(code)] : nullptr;
  if (action == nullptr) return Outcome::Declined;
  memory.ip = static_cast<std::uint32_t>(w.step->immediate);
  return w.jump(action);
}

}  // namespace lw
