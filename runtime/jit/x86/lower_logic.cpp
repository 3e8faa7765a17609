// Equality, truth and jumps.
#include "runtime/jit/x86/compiler.hpp"
#include "runtime/runtime.hpp"

namespace lw::jit {
namespace {

bool is_any_number(Type type) { return type == Type::Integer || is_double(type); }

bool have_equal_text(const String* a, const String* b) noexcept { return equal_text(*a, *b); }

}  // namespace

bool Compiler::lower_logic() {
  const Op op = step_->op;
  if (op == Op::IsType) {
    const Unboxed value = input(0);
    if (value.type) return give_flag(1, (step_->integer & bit_of(*value.type)) != 0);
    as_.mov(x86::eax, step_->integer);
    as_.bt(x86::eax, x86::gpd(value.tag));
    return give_condition(1, Condition::kC);
  }
  if (op == Op::Not) {
    const std::optional<Condition> truthy = test_truth(0);
    return truthy && give_condition(1, x86::negateCond(*truthy));
  }
  if (op != Op::And && op != Op::Or) return lower_equality();
  const std::optional<Unboxed> b = typed_input(0, types_of({Type::Boolean}));
  const std::optional<Unboxed> a = b ? typed_input(1, types_of({Type::Boolean})) : std::nullopt;
  if (!a || !b) return false;
  as_.mov(x86::rax, in_register(*a));
  as_.emit(op == Op::And ? x86::Inst::kIdAnd : x86::Inst::kIdOr, x86::rax, in_register(*b));
  return give_condition(2, Condition::kNZ);
}

bool Compiler::lower_equality() {
  const bool wanted = step_->op == Op::Equal || step_->op == Op::Same;
  const bool by_identity = step_->op == Op::Same || step_->op == Op::NotSame;
  const auto holds_if = [&](Condition equal) { return give_condition(2, wanted ? equal : x86::negateCond(equal)); };

  const std::optional<Unboxed> b = typed_input(0, any_type);
  if (!b) return false;
  // As in `x == nil`, whatever x is.
  if (const Unboxed other = input(1); !other.type && (b->is(Type::Null) || b->is(Type::Undefined))) {
    as_.cmp(x86::gpd(other.tag), RawValue::tag_of(*b->type));
    return holds_if(Condition::kE);
  }
  const std::optional<Unboxed> a = typed_input(1, any_type);
  if (!a) return false;
  const Type x = *a->type;
  const Type y = *b->type;
  if (is_any_number(x) && is_any_number(y)) {
    // `Same` takes integers for doubles, and `Equal` takes a whole unified number for an integer.
    const bool has_integer = x == Type::Integer || y == Type::Integer;
    if (!by_identity && has_integer && (x == Type::UnifiedNumber || y == Type::UnifiedNumber)) return false;
    if (!by_identity && x == y && has_integer) {
      compare(*a, *b);
      return holds_if(Condition::kE);
    }
    as_.movaps(x86::xmm0, in_vector(*a));
    as_.cmpsd(x86::xmm0, in_vector(*b), 0);
    as_.movd(x86::eax, x86::xmm0);
    as_.test(x86::eax, x86::eax);
    return holds_if(Condition::kNZ);
  }
  if (x != y) return give_flag(2, !wanted);
  if (x == Type::String) return compare_strings(*a, *b, wanted);
  if (!by_identity && x > Type::Boolean) return false;
  if (a->bits && b->bits) return give_flag(2, (a->bits == b->bits) == wanted);
  compare(*a, *b);
  return holds_if(Condition::kE);
}

/// Most pairs are one string, or differ in size or hash. Only for the rest are the registers saved, around a call.
bool Compiler::compare_strings(const Unboxed& a, const Unboxed& b, bool wanted) {
  const x86::Gp left = in_register(a);
  const x86::Gp right = in_register(b);
  const asmjit::Label decided = as_.newLabel();
  const asmjit::Label is_long = as_.newLabel();
  as_.cmp(left, right);
  as_.je(decided);
  as_.mov(x86::eax, x86::dword_ptr(left, Layout::string_size));
  as_.cmp(x86::eax, x86::dword_ptr(right, Layout::string_size));
  as_.jne(decided);
  as_.cmp(x86::eax, String::longest_short);
  as_.ja(is_long);
  as_.mov(x86::eax, x86::dword_ptr(left, Layout::string_hash));
  as_.cmp(x86::eax, x86::dword_ptr(right, Layout::string_hash));
  as_.jne(decided);
  as_.bind(is_long);

  call_leaf(have_equal_text, left, right, live_registers());
  as_.cmp(x86::al, 1);
  as_.bind(decided);
  return give_condition(2, wanted ? Condition::kE : Condition::kNE);
}

std::optional<Condition> Compiler::test_truth(int depth) {
  const Rule rule = step_->rule;
  const std::optional<Unboxed> value = typed_input(depth, rule == Rule::Strict ? types_of({Type::Boolean}) : any_type);
  if (!value) return std::nullopt;
  const Type type = *value->type;
  if (type == Type::Boolean || (rule == Rule::EmptyIsFalsy && type == Type::Integer)) {
    const x86::Gp payload = in_register(*value);
    as_.test(payload, payload);
  } else if (rule == Rule::EmptyIsFalsy && is_double(type)) {
    const x86::Xmm number = in_vector(*value);
    as_.xorps(x86::xmm0, x86::xmm0);
    as_.ucomisd(number, x86::xmm0);  // NaN counts as equal.
  } else if (rule == Rule::EmptyIsFalsy && type == Type::String) {
    as_.cmp(x86::dword_ptr(in_register(*value), Layout::string_size), 0);
  } else {
    const bool is_falsy = rule != Rule::FalseIsFalsy && (type == Type::Null || type == Type::Undefined);
    is_falsy ? as_.cmp(task_register, task_register) : as_.test(task_register, task_register);
  }
  return Condition::kNE;
}

void Compiler::check_interrupt(const asmjit::Label& otherwise) {
  as_.mov(x86::rax, address_of(&runtime_.is_interrupted));
  as_.cmp(x86::byte_ptr(x86::rax), 0);
  as_.jne(otherwise);
}

bool Compiler::lower_jump() {
  if (step_->op == Op::Jump || step_->op == Op::Loop) {
    if (step_->op == Op::Loop) check_interrupt(declined());
    next_ = index_of(step_->target);
    return true;
  }
  if (const Unboxed flag = context_.data.at(0).value; flag.is(Type::Boolean) && flag.bits) {
    context_.data.pop();
    if ((*flag.bits != 0) == (step_->op == Op::JumpIf)) next_ = index_of(step_->target);
    return true;
  }
  const std::optional<Condition> truthy = test_truth(0);
  if (!truthy) return false;
  context_.data.pop();
  if (joins_[index_ + 1] != Join::None) mark_join(index_of(step_->target), Join::Cold);
  return branch(step_->op == Op::JumpIf ? *truthy : x86::negateCond(*truthy), *step_);
}

}  // namespace lw::jit
