// Moving values between their homes and the registers, and finding out their types.
#include <bit>
#include <bitset>

#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {
namespace {

constexpr RegisterId general_registers[] = {5, 6, 7, 8, 9, 10, 11, 15};  // rbp, rsi, rdi, r8 to r11, and r15.
constexpr RegisterId vector_registers[] = {18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
// A step gets code for at most this many types of one input.
constexpr int max_types = 4;

Type lowest_in(TypeSet types) { return static_cast<Type>(std::countr_zero(types) - 1); }

bool is_branch_on(const Step& step, Type flag) {
  if (step.fallback != Fallback::None) return false;
  return flag == Type::Boolean ? step.op == Op::JumpIf || step.op == Op::JumpUnless
                               : step.op == Op::JumpIfZero || step.op == Op::JumpUnlessZero;
}

}  // namespace

RegisterId Compiler::allocate(bool for_double) {
  std::bitset<no_register + 1> is_taken;
  context_.for_each_home([&](const Home& home, VirtualStack* /*stack*/, int /*depth*/) {
    is_taken[home.value.payload] = is_taken[home.value.tag] = true;
  });
  const std::span<const RegisterId> all =
      for_double ? std::span<const RegisterId>(vector_registers) : general_registers;
  const auto cost = [&](RegisterId id) {
    return std::tuple(last_used_.at(id) == clock_, static_cast<bool>(is_taken[id]), last_used_.at(id));
  };
  const RegisterId chosen =
      *std::min_element(all.begin(), all.end(), [&](RegisterId a, RegisterId b) { return cost(a) < cost(b); });
  if (last_used_.at(chosen) == clock_)
    throw Error{ErrorKind::Unknown, "The JIT has run out of registers. --no-jit avoids it."};
  if (is_taken[chosen]) evict(chosen);
  last_used_.at(chosen) = clock_;
  return chosen;
}

void Compiler::evict(RegisterId id) {
  context_.for_each_home([&](Home& home, VirtualStack* stack, int depth) {
    if (home.value.payload != id && home.value.tag != id) return;
    if (stack != nullptr) write_back(home, stack->address(depth));
    home.value = {home.value.type};
  });
  declined_.reset();  // It would look for the value in the register.
}

Unboxed Compiler::use(const Unboxed& value) {
  for (const RegisterId id : {value.payload, value.tag}) {
    if (id != no_register) last_used_.at(id) = clock_;
  }
  return value;
}

/// It changes no register and no flag, so it can come between any two instructions.
void Compiler::store(const x86::Mem& address, const Unboxed& value, std::optional<Type> stored_type) {
  if (value.is_small()) {
    as_.mov(address, value.small());
  } else if (value.bits) {
    as_.movsd(x86::xmm1, double_constant(*value.bits));
    as_.movsd(address, x86::xmm1);
  } else {
    value.payload >= first_vector_register ? as_.movsd(address, value.xmm()) : as_.mov(address, value.gp());
  }
  if (!value.type) {
    as_.mov(address.cloneAdjusted(Layout::tag), x86::gpq(value.tag));
  } else if (value.type != stored_type) {
    as_.mov(address.cloneAdjusted(Layout::tag), RawValue::tag_of(*value.type));
  }
}

void Compiler::write_back(Home& home, const x86::Mem& address) {
  if (std::exchange(home.is_dirty, false)) store(address, home.value, std::exchange(home.stored_type, home.value.type));
}

void Compiler::flush() {
  context_.for_each_home([&](Home& home, VirtualStack* stack, int depth) {
    if (stack != nullptr) write_back(home, stack->address(depth));
  });
}

void Compiler::settle() {
  flush();
  for (VirtualStack* stack : {&context_.data, &context_.kept}) {
    if (stack->height != 0) as_.lea(stack->base, stack->address(-1));
    stack->height = 0;
  }
  declined_.reset();
}

void Compiler::free_registers() {
  flush();
  context_.for_each_home([](Home& home, VirtualStack* /*stack*/, int /*depth*/) {
    if (home.value.is_in_register()) home.value = {home.value.type};
  });
  declined_.reset();
}

Unboxed Compiler::load(const x86::Mem& address, TypeSet expected) {
  Home home;
  return fetch(home, address, expected);
}

Unboxed Compiler::fetch(Home& home, const x86::Mem& address, TypeSet expected) {
  if (home.value.is_at_hand()) return use(home.value);
  std::optional<Type> type = home.value.type;
  if (!type && std::has_single_bit(expected)) {
    as_.cmp(tag_at(address), RawValue::tag_of(lowest_in(expected)));
    guard(Condition::kE);
    type = lowest_in(expected);
  }
  const Unboxed value = type ? fresh(*type) : Unboxed{{}, allocate(false), allocate(false)};
  value.payload >= first_vector_register ? as_.movsd(value.xmm(), address) : as_.mov(value.gp(), address);
  if (!type) as_.mov(x86::gpd(value.tag), tag_at(address));
  home = {value, false, type};
  return value;
}

Unboxed Compiler::input(int depth) {
  const TypeSet expected = depth < static_cast<int>(profile().types.size()) ? profile().types.at(depth) : 0;
  return fetch(context_.data.at(depth), context_.data.address(depth), expected);
}

Unboxed Compiler::kept_as(int slot, Type type) {
  Home& home = context_.kept.at(slot);
  if (!home.value.is_at_hand()) home.value.type = type;
  return fetch(home, context_.kept.address(slot), 0);
}

std::optional<Unboxed> Compiler::typed_input(int depth, TypeSet allowed) {
  const TypeSet seen = profile().types.at(depth);
  auto candidates = static_cast<TypeSet>((seen == 0 ? any_type : seen) & allowed);
  Home& home = context_.data.at(depth);
  if (!home.value.type && candidates == 0) return std::nullopt;
  const Unboxed value = fetch(home, context_.data.address(depth), candidates);
  if (value.type) return (bit_of(*value.type) & allowed) != 0 ? std::optional(value) : std::nullopt;

  for (int count = 1; count < max_types && !std::has_single_bit(candidates); ++count) {
    const Type type = lowest_in(candidates);
    candidates &= static_cast<TypeSet>(candidates - 1);
    const asmjit::Label other = as_.newLabel();
    as_.cmp(x86::gpd(value.tag), RawValue::tag_of(type));
    as_.jne(other);
    Context unrefined = context_;
    refine(depth, type);
    as_.jmp(defer(Start::Again, index_));
    context_ = std::move(unrefined);
    as_.bind(other);
    is_join_[index_ + 1] = true;
  }
  declined_.reset();
  as_.cmp(x86::gpd(value.tag), RawValue::tag_of(lowest_in(candidates)));
  guard(Condition::kE);
  refine(depth, lowest_in(candidates));
  return input(depth);
}

/// All copies of the value learn its type.
void Compiler::refine(int depth, Type type) {
  const Unboxed unknown = context_.data.at(depth).value;
  const Unboxed known = is_double(type) ? fresh(type) : Unboxed{type, unknown.payload};
  if (is_double(type)) as_.movq(known.xmm(), unknown.gp());
  context_.for_each_home([&](Home& home, VirtualStack* /*stack*/, int /*depth*/) {
    if (home.value.tag != unknown.tag) return;
    home.value = known;
    if (!home.is_dirty) home.stored_type = type;
  });
}

x86::Gp Compiler::in_register(const Unboxed& value) {
  if (!value.bits) return value.gp();
  const x86::Gp holder = x86::gpq(allocate(false));
  as_.mov(holder, *value.bits);
  return holder;
}

x86::Xmm Compiler::in_vector(const Unboxed& number) {
  if (number.is_in_register() && !number.is(Type::Integer)) return number.xmm();
  const x86::Xmm holder = fresh(Type::Real).xmm();
  if (number.bits) {
    const RawValue converted = RawValue::real(static_cast<double>(static_cast<std::int64_t>(*number.bits)));
    as_.movsd(holder, double_constant(number.is(Type::Integer) ? converted.payload : *number.bits));
  } else {
    as_.xorps(holder, holder);  // Or the conversion would wait for the register's last value.
    as_.cvtsi2sd(holder, number.gp());
  }
  return holder;
}

x86::Mem Compiler::double_constant(std::uint64_t bits) {
  asmjit::Label& label = doubles_[bits];
  if (!label.isValid()) label = as_.newLabel();
  return x86::qword_ptr(label);
}

bool Compiler::give(int inputs, const Unboxed& result) {
  if (inputs == 0) {
    context_.data.push(result);
    return true;
  }
  context_.data.pop(inputs - 1);
  Home& home = context_.data.at(0);
  home = {result, true, home.stored_type};
  return true;
}

bool Compiler::give_condition(int inputs, Condition condition, Type type) {
  const Step* later = step_ + 1;
  if (type == Type::Boolean && later->op == Op::Not && later->fallback == Fallback::None &&
      is_branch_on(later[1], type)) {
    condition = x86::negateCond(condition);
    ++later;
  }
  if (is_branch_on(*later, type)) {
    context_.data.pop(inputs);
    const bool jumps_if_true = later->op == Op::JumpIf || later->op == Op::JumpUnlessZero;
    return branch(jumps_if_true ? condition : x86::negateCond(condition), *later);
  }
  const Unboxed flag = fresh(type);
  as_.set(condition, x86::al);
  as_.movzx(flag.gp().r32(), x86::al);
  if (type == Type::Integer) as_.neg(flag.gp());
  return give(inputs, flag);
}

bool Compiler::branch(Condition taken, const Step& jump) {
  std::size_t target = index_of(jump.target);
  std::size_t other = index_of(&jump) + 1;
  // A join that this has passed over no longer bounds the copies of what follows.
  for (std::size_t passed = index_ + 1; passed < other; ++passed) {
    if (is_join_[passed]) is_join_[target] = is_join_[other] = true;
  }
  if (!routine_.profile->steps[other].has_run && routine_.profile->steps[target].has_run) {
    std::swap(target, other);
    taken = x86::negateCond(taken);
  }
  const bool is_unseen = !routine_.profile->steps[target].was_compiled;
  as_.j(taken, defer(is_unseen ? Start::Exit : Start::Arrive, target));
  next_ = other;
  return true;
}

}  // namespace lw::jit
