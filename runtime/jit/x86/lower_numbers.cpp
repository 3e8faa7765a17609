// Arithmetic and order.
#include <bit>

#include "runtime/jit/x86/compiler.hpp"
#include "runtime/words/formula.hpp"

namespace lw::jit {
namespace {

std::optional<double> constant_in(const Unboxed& number) {
  if (!number.bits) return std::nullopt;
  const RawValue raw{*number.bits};
  return number.is(Type::Integer) ? static_cast<double>(raw.as<std::int64_t>()) : raw.as<double>();
}

/// Only a power of two has one.
std::optional<double> exact_inverse(const Unboxed& divisor) {
  const double constant = constant_in(divisor).value_or(0);
  int exponent = 0;
  return std::frexp(constant, &exponent) == 0.5 && exponent > 0 && exponent < 1000 ? std::optional(1 / constant)
                                                                                   : std::nullopt;
}

}  // namespace

TypeSet Compiler::numbers_taken() const {
  if (step_->rule == Rule::Strict) return types_of({Type::Integer, Type::Real});
  // The slow path would convert the others, but a fallback word may do as it likes with them.
  return step_->fallback == Fallback::None ? types_of({Type::Integer, Type::Real, Type::UnifiedNumber})
                                           : types_of({Type::UnifiedNumber});
}

bool Compiler::lower_number() {
  constexpr TypeSet strings = types_of({Type::String});
  const bool has_met_strings = profile().types.at(0) == strings && profile().types.at(1) == strings;
  if (step_->op == Op::Add && step_->immediate == joins_strings && has_met_strings) return lower_concatenation();
  if (step_->op == Op::Floor || step_->op == Op::FloorToInteger) return lower_rounding();
  if (info(step_->op).inputs().count() == 1) return lower_unary();
  if (info(step_->op).rule == RuleKind::None) return lower_bits();
  const std::optional<Unboxed> b = typed_input(0, numbers_taken());
  const std::optional<Unboxed> a = b ? typed_input(1, numbers_taken()) : std::nullopt;
  if (!a || !b) return false;
  if (step_->op == Op::Modulo || step_->op == Op::Remainder) return lower_remainder(*a, *b);
  if (step_->op == Op::Minimum || step_->op == Op::Maximum) return lower_extreme(*a, *b);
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
  const auto arithmetic = [&](x86::Inst::Id instruction, const Unboxed& right) {
    const asmjit::Operand x = as_double_operand(a);
    const asmjit::Operand y = as_double_operand(right);
    const Unboxed result = fresh(double_type());
    as_.emit(x.isMem() ? x86::Inst::kIdMovsd : x86::Inst::kIdMovaps, result.xmm(), x);
    as_.emit(instruction, result.xmm(), y);
    pass_on_twin(a, b, result);
    return give(2, result);
  };
  // Only "above" is false for NaN, so the operands trade places for "less".
  const auto comparison = [&](const Unboxed& larger, const Unboxed& smaller, Condition condition) {
    const x86::Xmm first = in_vector(larger);
    as_.emit(x86::Inst::kIdUcomisd, first, as_double_operand(smaller));
    return give_condition(2, condition);
  };
  switch (step_->op) {
    case Op::Add: return arithmetic(x86::Inst::kIdAddsd, b);
    case Op::Subtract: return arithmetic(x86::Inst::kIdSubsd, b);
    case Op::Multiply: return arithmetic(x86::Inst::kIdMulsd, b);
    case Op::Divide: {
      const std::optional<double> inverse = exact_inverse(b);
      return inverse ? arithmetic(x86::Inst::kIdMulsd, Unboxed::constant(RawValue::real(*inverse)))
                     : arithmetic(x86::Inst::kIdDivsd, b);
    }
    case Op::Less: return comparison(b, a, Condition::kA);
    case Op::LessEqual: return comparison(b, a, Condition::kAE);
    case Op::Greater: return comparison(a, b, Condition::kA);
    default: return comparison(a, b, Condition::kAE);
  }
}

/// So that an index such as `i + 1` needs no converting if `i` has needed none.
void Compiler::pass_on_twin(const Unboxed& a, const Unboxed& b, const Unboxed& result) {
  constexpr double farthest = 0x1p20;
  if ((step_->op != Op::Add && step_->op != Op::Subtract) || !a.is_in_register() || !b.bits) return;
  const Facts known = context_.about(a.payload);
  const double offset = known.offset + (step_->op == Op::Add ? 1 : -1) * *constant_in(b);
  if (known.whole == no_register || *constant_in(b) != std::floor(*constant_in(b)) || std::abs(offset) > farthest)
    return;
  context_.about(result.payload).whole = known.whole;
  context_.about(result.payload).offset = static_cast<std::int32_t>(offset);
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
  if (divisor.is_small()) {
    // The quotient is the high half of a product with the scaled inverse (Granlund and Montgomery, 1994).
    const auto by = static_cast<std::uint32_t>(divisor.small());
    const auto shift = static_cast<int>(std::bit_width(by)) - 1;
    as_.mov(x86::rcx, x86::rax);
    as_.mov(x86::rdx, static_cast<std::uint64_t>((__uint128_t{1} << (64 + shift)) / by + 1));
    as_.mul(x86::rdx, x86::rax, x86::rdx);
    as_.shr(x86::rdx, shift);
    as_.imul(x86::rdx, x86::rdx, -divisor.small());
    as_.add(x86::rdx, x86::rcx);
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
    if (const std::optional<x86::Gp> twin = whole_twin(number)) return static_cast<void>(as_.mov(result, *twin));
    if (!number.is(Type::Integer)) return to_whole(result, in_vector(number));
    number.bits ? as_.mov(result, *number.bits) : as_.mov(result, number.gp());
    as_.mov(x86::rdx, result);
    as_.shr(x86::rdx, exact_bits);
    guard(Condition::kZ);
  };
  const double constant = constant_in(b).value_or(0);
  const bool is_plain = constant >= 1 && constant < 0x1p31 && constant == std::floor(constant);
  const Unboxed divisor =
      is_plain ? Unboxed::constant(RawValue::integer(static_cast<std::int64_t>(constant))) : fresh(Type::Integer);
  if (!is_plain) {
    as_whole(divisor.gp(), b);
    as_.test(divisor.gp(), divisor.gp());
    guard(Condition::kNZ);
  }
  as_whole(x86::rax, a);
  divide_rax(divisor);
  const x86::Gp remainder = fresh(Type::Integer).gp();
  as_.mov(remainder, x86::rdx);
  return give_as_double(2, remainder, double_type());
}

/// Floor, FloorToInteger and CountBelow.
bool Compiler::lower_rounding() {
  const Op op = step_->op;
  const std::optional<Unboxed> number =
      typed_input(0, op == Op::CountBelow ? types_of({Type::UnifiedNumber}) : numbers_taken());
  if (!number || !asmjit::CpuInfo::host().features().x86().hasSSE4_1()) return false;
  if (step_->rule == Rule::Strict && number->is(Type::Integer)) return true;
  if (const std::optional<x86::Gp> twin = whole_twin(*number); twin && op != Op::Floor)
    return give(1, {Type::Integer, static_cast<RegisterId>(twin->id())});

  constexpr int downwards_and_quietly = 9;
  constexpr int upwards_and_quietly = 10;
  const x86::Xmm source = in_vector(*number);
  const Unboxed rounded = fresh(double_type());
  as_.movaps(rounded.xmm(), source);
  as_.roundsd(rounded.xmm(), rounded.xmm(), op == Op::CountBelow ? upwards_and_quietly : downwards_and_quietly);
  if (op == Op::Floor) return give(1, rounded);

  const Unboxed whole = fresh(Type::Integer);
  as_.cvttsd2si(whole.gp(), rounded.xmm());
  as_.cmp(whole.gp(), 1);  // What does not fit becomes the least integer, and only that overflows here.
  guard(Condition::kNO);
  if (op == Op::CountBelow) {
    as_.mov(x86::eax, 0);
    as_.cmovl(whole.gp(), x86::rax);
  }
  return give(1, whole);
}

/// Absolute and SquareRoot.
bool Compiler::lower_unary() {
  const std::optional<Unboxed> number = typed_input(0, numbers_taken());
  if (!number) return false;
  if (step_->op == Op::Absolute && number->is(Type::Integer)) {
    const x86::Gp source = in_register(*number);
    const Unboxed result = fresh(Type::Integer);
    as_.mov(result.gp(), source);
    as_.neg(result.gp());
    guard(Condition::kNO);
    as_.cmovs(result.gp(), source);
    return give(1, result);
  }
  const x86::Xmm source = in_vector(*number);
  const Unboxed result = fresh(double_type());
  if (step_->op == Op::Absolute) {
    as_.movsd(result.xmm(), double_constant(~std::uint64_t{0} >> 1U));
    as_.andps(result.xmm(), source);
  } else {
    as_.movaps(result.xmm(), source);
    as_.sqrtsd(result.xmm(), result.xmm());
  }
  return give(1, result);
}

bool Compiler::lower_compute() {
  const std::optional<Unboxed> number = typed_input(0, types_of({Type::UnifiedNumber}));
  if (!number) return false;
  as_.movaps(x86::xmm0, in_vector(*number));
  context_.data.pop();
  ++clock_;  // The input need not be saved.
  const auto function = reinterpret_cast<std::uintptr_t>(static_cast<Formula*>(step_->object)->apply);
  call_preserving(function, x86::rdi, x86::rsi, live_registers());
  const Unboxed result = fresh(Type::UnifiedNumber);
  as_.movaps(result.xmm(), x86::xmm0);
  return give(0, result);
}

bool Compiler::lower_extreme(const Unboxed& a, const Unboxed& b) {
  const bool wants_greater = step_->op == Op::Maximum;
  if (a.is(Type::Integer) && b.is(Type::Integer)) {
    const x86::Gp first = in_register(a);
    const Unboxed result = fresh(Type::Integer);
    b.bits ? as_.mov(result.gp(), *b.bits) : as_.mov(result.gp(), b.gp());
    as_.cmp(first, result.gp());
    as_.cmov(wants_greater ? Condition::kG : Condition::kL, result.gp(), first);
    return give(2, result);
  }
  const x86::Xmm x = in_vector(a);
  const x86::Xmm y = in_vector(b);
  if (a.type != b.type) {
    // The type of the result depends on which it is.
    wants_greater ? as_.ucomisd(x, y) : as_.ucomisd(y, x);
    Context undecided = context_;
    give(2, a);
    as_.ja(defer_cold(Start::Arrive, index_ + 1));
    context_ = std::move(undecided);
    return give(2, b);
  }
  // The order of the operands matters only for NaN and for zeros of two signs.
  const x86::Inst::Id instruction = wants_greater ? x86::Inst::kIdMaxsd : x86::Inst::kIdMinsd;
  const Unboxed result = fresh(double_type());
  as_.movaps(result.xmm(), x);
  as_.emit(instruction, result.xmm(), y);
  as_.movaps(x86::xmm0, y);
  as_.emit(instruction, x86::xmm0, x);
  as_.xorps(x86::xmm0, result.xmm());
  as_.movq(x86::rax, x86::xmm0);
  as_.test(x86::rax, x86::rax);
  guard(Condition::kZ);
  return give(2, result);
}

bool Compiler::lower_bits() {
  const TypeSet numbers = types_of({Type::Integer, Type::Real, Type::UnifiedNumber});
  const std::optional<Unboxed> b = typed_input(0, numbers);
  const std::optional<Unboxed> a = b ? typed_input(1, numbers) : std::nullopt;
  if (!a || !b) return false;
  const Unboxed result = fresh(Type::Integer);
  const auto truncate_into = [&](const x86::Gp& holder, const Unboxed& number) {
    if (const std::optional<x86::Gp> twin = whole_twin(number)) return static_cast<void>(as_.mov(holder, *twin));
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
  if (step_->rule == Rule::Strict) return give(inputs, {Type::Integer, static_cast<RegisterId>(count.id())});
  return give_as_double(inputs, count, Type::UnifiedNumber);
}

/// The number must not be negative, and a double must hold it exactly.
bool Compiler::give_as_double(int inputs, const x86::Gp& whole, Type type) {
  const auto twin = static_cast<RegisterId>(whole.id());
  const auto converted = static_cast<RegisterId>(first_vector_register + in_vector({Type::Integer, twin}).id());
  context_.about(converted).whole = twin;
  context_.about(converted).is_natural = true;
  return give(inputs, {type, converted});
}

std::optional<x86::Gp> Compiler::whole_twin(const Unboxed& number) {
  if (!number.is_in_register() || !context_.about(number.payload).is_natural) return std::nullopt;
  return use({Type::Integer, context_.about(number.payload).whole}).gp();
}

}  // namespace lw::jit
