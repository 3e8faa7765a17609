// Cells and their memory.
#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {
namespace {

constexpr TypeSet cells = types_of({Type::Integer});

std::optional<Condition> relation_of(Op op) {
  switch (op) {
    case Op::CellEqual: return Condition::kE;
    case Op::CellNotEqual: return Condition::kNE;
    case Op::CellLess: return Condition::kL;
    case Op::CellGreater: return Condition::kG;
    case Op::CellLessEqual: return Condition::kLE;
    case Op::CellGreaterEqual: return Condition::kGE;
    default: return std::nullopt;
  }
}

x86::Inst::Id instruction_for(Op op) {
  switch (op) {
    case Op::CellAdd: return x86::Inst::kIdAdd;
    case Op::CellSubtract: return x86::Inst::kIdSub;
    case Op::CellMultiply: return x86::Inst::kIdImul;
    case Op::CellAnd: return x86::Inst::kIdAnd;
    case Op::CellOr: return x86::Inst::kIdOr;
    case Op::CellShiftLeft: return x86::Inst::kIdShl;
    case Op::CellShiftRight: return x86::Inst::kIdShr;
    default: return x86::Inst::kIdXor;
  }
}

}  // namespace

bool Compiler::lower_cell() {
  const Op op = step_->op;
  if (op == Op::Load || op == Op::LoadByte || op == Op::Store || op == Op::StoreByte) return lower_memory_access();
  if (!info(op).has_width())
    return info(op).flow == Flow::Call || info(op).flow == Flow::Stop ? lower_thread() : lower_return_stack();
  if (op != Op::CheckDivisor && op != Op::JumpIfZero && op != Op::JumpUnlessZero) return lower_cell_operator();
  const std::optional<Unboxed> cell = typed_input(0, cells);
  if (!cell) return false;
  compare(*cell, Unboxed::constant(RawValue::integer(0)), step_->immediate == 32);
  if (op == Op::CheckDivisor) {
    guard(Condition::kNE);
    return true;
  }
  context_.data.pop();
  return branch(op == Op::JumpIfZero ? Condition::kE : Condition::kNE, *step_);
}

bool Compiler::lower_cell_operator() {
  const Op op = step_->op;
  const int inputs = op == Op::CellInvert ? 1 : 2;
  const std::optional<Unboxed> b = inputs == 1 ? Unboxed::constant(RawValue::integer(-1)) : typed_input(0, cells);
  const std::optional<Unboxed> a = b ? typed_input(inputs - 1, cells) : std::nullopt;
  if (!a || !b) return false;
  const int bits = step_->immediate;
  const auto sized = [&](const x86::Gp& holder) { return bits == 32 ? x86::Gp(holder.r32()) : holder; };
  if (const std::optional<Condition> relation = relation_of(op)) {
    compare(*a, *b, bits == 32);
    return give_condition(2, *relation, Type::Integer);
  }
  if (op == Op::CellDivide) return lower_cell_division(*a, *b);

  const bool is_shift = op == Op::CellShiftLeft || op == Op::CellShiftRight;
  if (is_shift && b->bits && *b->bits >= static_cast<std::uint64_t>(bits)) return false;
  asmjit::Operand right =
      b->is_small() ? asmjit::Operand(asmjit::Imm(b->small())) : asmjit::Operand(sized(in_register(*b)));
  if (is_shift && !b->bits) {
    as_.mov(x86::rcx, b->gp());
    as_.cmp(x86::rcx, bits);
    guard(Condition::kB);
    right = x86::cl;
  }
  const Unboxed result = fresh(Type::Integer);
  a->bits ? as_.mov(result.gp(), *a->bits) : as_.mov(result.gp(), a->gp());
  if (op == Op::CellMultiply && b->is_small()) {
    as_.imul(sized(result.gp()), sized(result.gp()), b->small());
  } else {
    as_.emit(instruction_for(op), sized(result.gp()), right);
  }
  if (bits == 32) as_.movsxd(result.gp(), result.gp().r32());
  return give(inputs, result);
}

/// The divisors that can trap, 0 and -1, are left to the loop, with all that are negative.
bool Compiler::lower_cell_division(const Unboxed& a, const Unboxed& b) {
  const bool is_narrow = step_->immediate == 32;
  if (is_narrow && b.is_small() && b.small() > 0) return divide_cell_by_constant(a, b.small());
  const x86::Gp divisor = in_register(b);
  const Unboxed remainder = fresh(Type::Integer);
  const Unboxed quotient = fresh(Type::Integer);
  as_.cmp(is_narrow ? divisor.r32() : divisor, 0);
  guard(Condition::kG);
  a.bits ? as_.mov(x86::rax, *a.bits) : as_.mov(x86::rax, a.gp());
  if (is_narrow) {
    as_.cdq(x86::edx, x86::eax);
    as_.idiv(x86::edx, x86::eax, divisor.r32());
    as_.movsxd(remainder.gp(), x86::edx);
    as_.movsxd(quotient.gp(), x86::eax);
  } else {
    as_.cqo(x86::rdx, x86::rax);
    as_.idiv(x86::rdx, x86::rax, divisor);
    as_.mov(remainder.gp(), x86::rdx);
    as_.mov(quotient.gp(), x86::rax);
  }
  return give(2, remainder) && give(0, quotient);
}

/// By a product with the scaled inverse (Granlund and Montgomery, 1994). The cells have 32 bits.
bool Compiler::divide_cell_by_constant(const Unboxed& a, std::int32_t divisor) {
  const int shift = 31 + static_cast<int>(std::bit_width(static_cast<std::uint32_t>(divisor - 1)));
  const x86::Gp dividend = in_register(a);
  const Unboxed remainder = fresh(Type::Integer);
  const Unboxed quotient = fresh(Type::Integer);
  as_.movsxd(remainder.gp(), dividend.r32());
  as_.mov(quotient.gp(), (std::int64_t{1} << shift) / divisor + 1);
  as_.imul(quotient.gp(), remainder.gp());
  as_.sar(quotient.gp(), shift);
  as_.bt(remainder.gp(), 63);  // That has rounded down, and a negative quotient is to be rounded up.
  as_.adc(quotient.gp(), 0);
  as_.imul(x86::rax, quotient.gp(), divisor);
  as_.sub(remainder.gp(), x86::rax);
  return give(2, remainder) && give(0, quotient);
}

void Compiler::load_cell(const x86::Gp& result, x86::Mem address, std::uint32_t bytes) {
  address.setSize(bytes);
  bytes == 4 ? as_.movsxd(result, address) : as_.mov(result, address);
}

/// The cell must be in a register, or small.
void Compiler::store_cell(x86::Mem address, const Unboxed& cell, std::uint32_t bytes) {
  address.setSize(bytes);
  if (cell.bits) {
    as_.mov(address, bytes == 1 ? cell.small() & 0xFF : cell.small());
  } else {
    as_.mov(address, bytes == 8 ? cell.gp() : (bytes == 4 ? x86::Gp(cell.gp().r32()) : x86::Gp(cell.gp().r8())));
  }
}

bool Compiler::lower_memory_access() {
  const CellMemory& memory = *step_->memory;
  const bool is_store = step_->op == Op::Store || step_->op == Op::StoreByte;
  const std::optional<Unboxed> address = typed_input(0, cells);
  const std::optional<Unboxed> cell = is_store && address ? typed_input(1, cells) : address;
  if (!address || !cell || (address->bits && !memory.is_data(*address->bits)) || (cell->bits && !cell->is_small()))
    return false;
  if (!address->bits) {
    as_.lea(x86::rax, x86::ptr(address->gp(), -static_cast<int>(CellMemory::first_address)));
    as_.cmp(x86::rax, memory.data_span());
    guard(Condition::kB);
  }
  const auto place_in = [&](const void* first) {
    as_.mov(x86::rcx, address_of(first));
    return address->bits ? x86::ptr(x86::rcx, address->small()) : x86::ptr(x86::rcx, address->gp());
  };
  const std::uint32_t bytes = step_->op == Op::Load || step_->op == Op::Store ? memory.cell_size : 1;
  x86::Mem place = place_in(is_store ? static_cast<const void*>(&memory.watchers[0]) : &memory.bytes[0]);
  place.setSize(bytes);
  if (!is_store) {
    const Unboxed result = fresh(Type::Integer);
    bytes == 1 ? static_cast<void>(as_.movzx(result.gp().r32(), place)) : load_cell(result.gp(), place, bytes);
    return give(1, result);
  }
  as_.cmp(place, 0);
  guard(Condition::kE);
  store_cell(place_in(&memory.bytes[0]), *cell, bytes);
  context_.data.pop(2);
  return true;
}

}  // namespace lw::jit
