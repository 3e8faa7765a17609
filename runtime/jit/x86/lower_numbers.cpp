// Arithmetic and order.
#include <bit>

#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {

TypeSet Compiler::numbers_taken() const {
  if (step_->rule == Rule::Strict) return types_of({Type::Integer, Type::Real});
  // The slow path would convert the others, but a fallback word may do as it likes with them.
  return step_->fallback == Fallback::None ? types_of({Type::Integer, Type::Real, Type::UnifiedNumber})
                                           : types_of({Type::UnifiedNumber});
}

bool Compiler::lower_number() {
  if (step_->op == Op::Floor) return lower_floor();
  if (info(step_->op).rule == RuleKind::None) return lower_bits();
  const std::optional<Unboxed> b = typed_input(0, numbers_taken());
  const std::optional<Unboxed> a = b ? typed_input(1, numbers_taken()) : std::nullopt;
  if (!a || !b) return false;
  if (step_->op == Op::Modulo || step_->op == Op::Remainder) return lower_remainder(*a, *b);
  const bool are_integers = step_->rule == Rule::Strict && a->is(Type::Integer) && b->is(Type::Integer);
  return are_integers && step_->op != Op::Divide ? on_integers(*a, *b) : on_doubles(*a, *b);
}

void Compiler::compare(const Unboxed& a, const Unboxed& b, bool is_narrow) {
  const x86::Gp left = in_register(a);
  if (b.is_small() || (b.bits && is_narrow)) {
    as_.cmp(is_narrow ? left.r32() : left, b.small());
  } else {
    const x86::Gp right = in_register(b);
    is_narrow ? as_.cmp(left.r32(), right.r32()) : as_.cmp(left, right);
  }
}

bool Compiler::on_integers(const Unboxed& a, const Unboxed& b) {
  const Op op = step_->op;
  if (op != Op::Add && op != Op::Subtract && op != Op::Multiply) {
    compare(a, b);
    if (op == Op::Less || op == Op::GreaterEqual)
      return give_condition(2, op == Op::Less ? Condition::kL : Condition::kGE);
    return give_condition(2, op == Op::Greater ? Condition::kG : Condition::kLE);
  }
  const asmjit::Operand right =
      b.is_small() ? asmjit::Operand(asmjit::Imm(b.small())) : asmjit::Operand(in_register(b));
  const Unboxed result = fresh(Type::Integer);
  a.bits ? as_.mov(result.gp(), *a.bits) : as_.mov(result.gp(), a.gp());
  if (op == Op::Multiply && b.is_small()) {
    as_.imul(result.gp(), result.gp(), b.small());
  } else {
    as_.emit(op == Op::Multiply ? x86::Inst::kIdImul : (op == Op::Add ? x86::Inst::kIdAdd : x86::Inst::kIdSub),
             result.gp(), right);
  }
  guard(Condition::kNO);
  return give(2, result);
}

bool Compiler::on_doubles(const Unboxed& a, const Unboxed& b) {
  const x86::Xmm x = in_vector(a);
  const x86::Xmm y = in_vector(b);
  const auto arithmetic = [&](x86::Inst::Id instruction) {
    const Unboxed result = fresh(double_type());
    as_.movaps(result.xmm(), x);
    as_.emit(instruction, result.xmm(), y);
    return give(2, result);
  };
  // Only "above" is false for NaN, so the operands trade places for "less".
  const auto comparison = [&](const x86::Xmm& larger, const x86::Xmm& smaller, Condition condition) {
    as_.ucomisd(larger, smaller);
    return give_condition(2, condition);
  };
  switch (step_->op) {
    case Op::Add: return arithmetic(x86::Inst::kIdAddsd);
    case Op::Subtract: return arithmetic(x86::Inst::kIdSubsd);
    case Op::Multiply: return arithmetic(x86::Inst::kIdMulsd);
    case Op::Divide: return arithmetic(x86::Inst::kIdDivsd);
    case Op::Less: return comparison(y, x, Condition::kA);
    case Op::LessEqual: return comparison(y, x, Condition::kAE);
    case Op::Greater: return comparison(x, y, Condition::kA);
    default: return comparison(x, y, Condition::kAE);
  }
}

/// The bits must come back the same, which also rules out -0 and NaN.
void Compiler::to_whole(const x86::Gp& result, const x86::Xmm& number) {
  as_.cvttsd2si(result, number);
  as_.xorps(x86::xmm0, x86::xmm0);
  as_.cvtsi2sd(x86::xmm0, result);
  as_.xorps(x86::xmm0, number);
  as_.movq(x86::rdx, x86::xmm0);
  as_.test(x86::rdx, x86::rdx);
  guard(Condition::kZ);
  as_.test(result, result);
  guard(Condition::kNS);
}

void Compiler::divide_rax(const Unboxed& divisor) {
  if (divisor.is_small() && std::has_single_bit(static_cast<std::uint32_t>(divisor.small()))) {
    as_.mov(x86::rdx, x86::rax);
    as_.and_(x86::rdx, divisor.small() - 1);
    return;
  }
  const x86::Gp by = in_register(divisor);
  as_.xor_(x86::edx, x86::edx);
  as_.div(x86::rdx, x86::rax, by);
}

/// The two kinds of remainder agree on whole numbers that are not negative, which is what most programs have.
bool Compiler::lower_remainder(const Unboxed& a, const Unboxed& b) {
  constexpr int exact_bits = 53;
  const auto as_whole = [&](const x86::Gp& result, const Unboxed& number) {
    if (!number.is(Type::Integer)) return to_whole(result, in_vector(number));
    number.bits ? as_.mov(result, *number.bits) : as_.mov(result, number.gp());
    as_.mov(x86::rdx, result);
    as_.shr(x86::rdx, exact_bits);
    guard(Condition::kZ);
  };
  const double constant = b.is(Type::Integer) ? b.small() : RawValue{b.bits.value_or(0)}.as<double>();
  const bool is_plain = (b.is(Type::Integer) ? b.is_small() : b.bits.has_value()) && constant >= 1 &&
                        constant < 0x1p31 && constant == std::floor(constant);
  const Unboxed divisor =
      is_plain ? Unboxed::constant(RawValue::integer(static_cast<std::int64_t>(constant))) : fresh(Type::Integer);
  if (!is_plain) {
    as_whole(divisor.gp(), b);
    as_.test(divisor.gp(), divisor.gp());
    guard(Condition::kNZ);
  }
  as_whole(x86::rax, a);
  divide_rax(divisor);
  const Unboxed result = fresh(double_type());
  as_.xorps(result.xmm(), result.xmm());
  as_.cvtsi2sd(result.xmm(), x86::rdx);
  return give(2, result);
}

bool Compiler::lower_floor() {
  const std::optional<Unboxed> number = typed_input(0, numbers_taken());
  if (!number || !asmjit::CpuInfo::host().features().x86().hasSSE4_1()) return false;
  if (step_->rule == Rule::Strict && number->is(Type::Integer)) return true;
  constexpr int downwards_and_quietly = 9;
  const x86::Xmm source = in_vector(*number);
  const Unboxed result = fresh(double_type());
  as_.movaps(result.xmm(), source);
  as_.roundsd(result.xmm(), result.xmm(), downwards_and_quietly);
  return give(1, result);
}

bool Compiler::lower_bits() {
  const TypeSet numbers = types_of({Type::Integer, Type::Real, Type::UnifiedNumber});
  const std::optional<Unboxed> b = typed_input(0, numbers);
  const std::optional<Unboxed> a = b ? typed_input(1, numbers) : std::nullopt;
  if (!a || !b) return false;
  const Unboxed result = fresh(Type::Integer);
  const auto truncate_into = [&](const x86::Gp& holder, const Unboxed& number) {
    number.is(Type::Integer) ? as_.mov(holder, in_register(number)) : as_.cvttsd2si(holder, in_vector(number));
  };
  truncate_into(result.gp(), *a);
  truncate_into(x86::rcx, *b);
  switch (step_->op) {
    case Op::BitAnd: as_.and_(result.gp(), x86::rcx); break;
    case Op::BitOr: as_.or_(result.gp(), x86::rcx); break;
    case Op::BitXor: as_.xor_(result.gp(), x86::rcx); break;
    case Op::ShiftLeft: as_.shl(result.gp(), x86::cl); break;
    default: as_.sar(result.gp(), x86::cl); break;
  }
  return give(2, result);
}

/// As the step's rule has numbers. The register must be one that holds values.
bool Compiler::give_count(int inputs, const x86::Gp& count) {
  const Unboxed whole{Type::Integer, static_cast<RegisterId>(count.id())};
  if (step_->rule == Rule::Strict) return give(inputs, whole);
  return give(inputs, {Type::UnifiedNumber, static_cast<RegisterId>(first_vector_register + in_vector(whole).id())});
}

}  // namespace lw::jit
