// Moving values between their homes and the registers, and finding out their types.
#include <bit>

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
  const RegisterSet is_taken = context_.taken_registers();
  const std::span<const RegisterId> all =
      for_double ? std::span<const RegisterId>(vector_registers)
                 : std::span(general_registers).first(std::size(general_registers) - (cell_memory_ != nullptr ? 1 : 0));
  const auto cost = [&](RegisterId id) {
    return std::tuple(last_used_.at(id) == clock_, is_taken[id], last_used_.at(id));
  };
  const RegisterId chosen =
      *std::min_element(all.begin(), all.end(), [&](RegisterId a, RegisterId b) { return cost(a) < cost(b); });
  if (last_used_.at(chosen) == clock_)
    throw Error{ErrorKind::Unknown, "The JIT has run out of registers. --no-jit avoids it."};
  if (is_taken[chosen]) evict(chosen);
  std::erase_if(context_.facts, [&](const Facts& facts) { return facts.id == chosen || facts.whole == chosen; });
  last_used_.at(chosen) = clock_;
  return chosen;
}

bool Compiler::has_free_general_register() {
  const RegisterSet is_taken = context_.taken_registers();
  const std::span<const RegisterId> all = std::span(general_registers).first(std::size(general_registers) - 1);
  return std::any_of(all.begin(), all.end(),
                     [&](RegisterId id) { return !is_taken[id] && last_used_.at(id) != clock_; });
}

void Compiler::evict(RegisterId id) {
  context_.for_each_home([&](Home& home, VirtualStack* stack, int depth) {
    if (home.value.payload != id && home.value.tag != id) return;
    if (stack != nullptr) write_back(*stack, depth);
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

void Compiler::copy_to(const x86::Mem& address, VirtualStack& stack, int depth) {
  const Unboxed& value = stack.at(depth).value;
  value.is_at_hand() ? store(address, value) : copy_value(address, stack.address(depth));
}

/// In two halves, as it was written. The processor could not hand on two stores to one wide load.
void Compiler::copy_value(const x86::Mem& to, const x86::Mem& from) {
  for (const int half : {0, Layout::tag}) {
    as_.mov(x86::rax, from.cloneAdjusted(half));
    as_.mov(to.cloneAdjusted(half), x86::rax);
  }
}

void Compiler::write_back(VirtualStack& stack, int depth) {
  Home& home = stack.at(depth);
  if (!std::exchange(home.is_dirty, false)) return;
  if (stack.holds_cells) return store_cell(stack.address(depth), home.value, cell_memory_->cell_size);
  store(stack.address(depth), home.value, std::exchange(home.stored_type, home.value.type));
  if (home.unwritten_header) write_header(depth);
}

void Compiler::write_header(int slot) {
  const std::optional<KeptHeader> header = std::exchange(context_.kept.at(slot).unwritten_header, std::nullopt);
  if (!header) return;
  as_.mov(context_.kept.address(slot).cloneAdjusted(Layout::kept_kind), static_cast<std::uint32_t>(header->kind));
  if (header->index != 0) as_.mov(kept_index_at(context_.kept.address(slot)), header->index);
}

void Compiler::flush() {
  context_.for_each_home([&](Home& /*home*/, VirtualStack* stack, int depth) {
    if (stack != nullptr) write_back(*stack, depth);
  });
}

void Compiler::settle() {
  flush();
  for (VirtualStack* stack : context_.stacks()) move_base(*stack, std::exchange(stack->height, 0));
  if (cell_memory_ != nullptr) {
    find_return_top(0);
    as_.mov(x86::dword_ptr(x86::rcx, Layout::return_top), x86::eax);
  }
  declined_.reset();
}

Context Compiler::blank_context() const {
  Context blank;
  const int item_size = cell_memory_ == nullptr ? 0 : -static_cast<int>(cell_memory_->cell_size);
  blank.returns = {returns_register, item_size, item_size, true};
  return blank;
}

void Compiler::load_payload(const Unboxed& result, const x86::Mem& address, const VirtualStack* stack) {
  if (stack != nullptr && stack->holds_cells) return load_cell(result.gp(), address, cell_memory_->cell_size);
  result.payload >= first_vector_register ? as_.movsd(result.xmm(), address) : as_.mov(result.gp(), address);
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
  load_payload(value, address);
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
  return typed(context_.data, depth, profile().types.at(depth), allowed);
}

std::optional<Unboxed> Compiler::typed(VirtualStack& stack, int depth, TypeSet seen, TypeSet allowed) {
  auto candidates = static_cast<TypeSet>((seen == 0 ? any_type : seen) & allowed);
  Home& home = stack.at(depth);
  if (!home.value.type && candidates == 0) return std::nullopt;
  const Unboxed value = fetch(home, stack.address(depth), candidates);
  if (value.type) return (bit_of(*value.type) & allowed) != 0 ? std::optional(value) : std::nullopt;

  for (int count = 1; count < max_types && !std::has_single_bit(candidates); ++count) {
    const Type type = lowest_in(candidates);
    candidates &= static_cast<TypeSet>(candidates - 1);
    const asmjit::Label other = as_.newLabel();
    as_.cmp(x86::gpd(value.tag), RawValue::tag_of(type));
    as_.jne(other);
    Context unrefined = context_;
    refine(value, type);
    as_.jmp(defer_cold(Start::Again, index_));
    context_ = std::move(unrefined);
    as_.bind(other);
  }
  declined_.reset();
  as_.cmp(x86::gpd(value.tag), RawValue::tag_of(lowest_in(candidates)));
  guard(Condition::kE);
  refine(value, lowest_in(candidates));
  return use(stack.at(depth).value);
}

std::optional<x86::Gp> Compiler::pointer_to(Type type, VirtualStack& stack, int depth) {
  const bool is_profiled = &stack == &context_.data && depth < static_cast<int>(profile().types.size());
  const std::optional<Unboxed> value =
      typed(stack, depth, is_profiled ? profile().types.at(depth) : 0, types_of({type}));
  if (!value) return std::nullopt;
  const auto loaded = std::find_if(context_.facts.begin(), context_.facts.end(),
                                   [&](const Facts& facts) { return facts.constant == value->bits; });
  const x86::Gp pointer = loaded != context_.facts.end() ? use({type, loaded->id}).gp() : in_register(*value);
  if (value->bits) context_.about(pointer).constant = *value->bits;
  stack.at(depth).value = {type, static_cast<RegisterId>(pointer.id())};  // So that facts about it can be found again.
  return pointer;
}

/// All copies of the value learn its type.
void Compiler::refine(const Unboxed& unknown, Type type) {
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
    as_.emit(x86::Inst::kIdMovsd, holder, as_double_operand(number));
  } else {
    as_.xorps(holder, holder);  // Or the conversion would wait for the register's last value.
    as_.cvtsi2sd(holder, number.gp());
  }
  return holder;
}

asmjit::Operand Compiler::as_double_operand(const Unboxed& number) {
  if (!number.bits) return in_vector(number);
  const RawValue converted = RawValue::real(static_cast<double>(static_cast<std::int64_t>(*number.bits)));
  return double_constant(number.is(Type::Integer) ? converted.payload : *number.bits);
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
  context_.data.at(0).assign(result);
  return true;
}

bool Compiler::give_condition(int inputs, Condition condition, Type type) {
  const Step* later = step_ + 1;
  if (type == Type::Boolean && later->op == Op::Not && is_branch_on(later[1], type)) {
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
    mark_join(target, joins_[passed]);
    mark_join(other, joins_[passed]);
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
