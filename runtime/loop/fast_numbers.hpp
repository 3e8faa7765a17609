// Arithmetic, comparison and logic on integers, reals and booleans.
#pragma once

#include <functional>

#include "runtime/loop/window.hpp"

namespace lw {

LW_INLINE bool are_integers(RawValue a, RawValue b) {
  return usually(a.is(Type::Integer)) && usually(b.is(Type::Integer));
}

LW_INLINE bool to_real(RawValue number, double& real) {
  if (usually(number.is(Type::Real))) {
    real = number.as<double>();
    return true;
  }
  real = static_cast<double>(number.as<std::int64_t>());
  return number.is(Type::Integer);
}

/// `overflows` is one of the compiler's checked operations.
template <class Overflows, class OnReals>
LW_INLINE Outcome arithmetic(Window& w, Overflows overflows, OnReals on_reals) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  std::int64_t exact = 0;
  if (a.is(Type::Integer) && b.is(Type::Integer) &&
      usually(!overflows(a.as<std::int64_t>(), b.as<std::int64_t>(), exact))) {
    return w.push(RawValue::integer(exact));
  }
  if (w.numbers == Numbers::Integers) return Outcome::Declined;
  double x = 0;
  double y = 0;
  if (rarely(!to_real(a, x) || !to_real(b, y))) return Outcome::Declined;
  return w.push(RawValue::real(on_reals(x, y)));
}

LW_INLINE Outcome attempt(Is<Op::Add>, Window& w) {
  return arithmetic(
      w, [](auto a, auto b, auto& sum) { return __builtin_add_overflow(a, b, &sum); }, std::plus{});
}

LW_INLINE Outcome attempt(Is<Op::Subtract>, Window& w) {
  return arithmetic(
      w, [](auto a, auto b, auto& rest) { return __builtin_sub_overflow(a, b, &rest); }, std::minus{});
}

LW_INLINE Outcome attempt(Is<Op::Multiply>, Window& w) {
  return arithmetic(
      w, [](auto a, auto b, auto& product) { return __builtin_mul_overflow(a, b, &product); }, std::multiplies{});
}

LW_INLINE Outcome attempt(Is<Op::Divide>, Window& w) {
  double x = 0;
  double y = 0;
  if (rarely(!to_real(w.pop(), y) || !to_real(w.pop(), x))) return Outcome::Declined;
  return w.push(RawValue::real(x / y));
}

LW_INLINE Outcome attempt(Is<Op::Modulo>, Window& w) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  const auto dividend = a.as<std::int64_t>();
  const auto divisor = b.as<std::int64_t>();
  if (usually(are_integers(a, b) && divisor > 0 && is_exact_as_double(divisor) && is_exact_as_double(dividend))) {
    const bool is_power_of_two = (divisor & (divisor - 1)) == 0;
    return w.push(RawValue::real(
        static_cast<double>(is_power_of_two ? dividend & (divisor - 1) : floored_modulo(dividend, divisor))));
  }
  double x = 0;
  double y = 0;
  if (rarely(!to_real(a, x) || !to_real(b, y))) return Outcome::Declined;
  return w.push(RawValue::real(floored_modulo(x, y)));
}

template <class Operation>
LW_INLINE Outcome on_both(Window& w, Type type, Operation operation) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (rarely(!a.is(type) || !b.is(type))) return Outcome::Declined;
  return w.push(RawValue::of(type, operation(a.payload, b.payload)));
}

LW_INLINE Outcome attempt(Is<Op::BitAnd>, Window& w) { return on_both(w, Type::Integer, std::bit_and{}); }
LW_INLINE Outcome attempt(Is<Op::BitOr>, Window& w) { return on_both(w, Type::Integer, std::bit_or{}); }
LW_INLINE Outcome attempt(Is<Op::BitXor>, Window& w) { return on_both(w, Type::Integer, std::bit_xor{}); }
LW_INLINE Outcome attempt(Is<Op::And>, Window& w) { return on_both(w, Type::Boolean, std::bit_and{}); }
LW_INLINE Outcome attempt(Is<Op::Or>, Window& w) { return on_both(w, Type::Boolean, std::bit_or{}); }

LW_INLINE Outcome attempt(Is<Op::ShiftLeft>, Window& w) {
  return on_both(w, Type::Integer, [](std::uint64_t bits, std::uint64_t count) { return bits << (count & 63U); });
}

LW_INLINE Outcome attempt(Is<Op::ShiftRight>, Window& w) {
  return on_both(w, Type::Integer, [](std::uint64_t bits, std::uint64_t count) {
    return static_cast<std::int64_t>(bits) >> (count & 63U);
  });
}

LW_INLINE Outcome attempt(Is<Op::Not>, Window& w) {
  const RawValue flag = w.pop();
  if (rarely(!flag.is(Type::Boolean))) return Outcome::Declined;
  return w.push(RawValue::boolean(flag.payload == 0));
}

/// Tells whether both are numbers.
template <class Relation>
LW_INLINE bool compare_numbers(const Window& w, RawValue a, RawValue b, Relation relation, bool& holds) {
  if (a.is(Type::Integer) && b.is(Type::Integer)) {
    holds = relation(a.as<std::int64_t>(), b.as<std::int64_t>());
    return true;
  }
  double x = 0;
  double y = 0;
  if (w.numbers == Numbers::Integers || !to_real(a, x) || !to_real(b, y)) return false;
  holds = relation(x, y);
  return true;
}

template <class Relation>
LW_INLINE Outcome comparison(Window& w, Relation relation) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  bool holds = false;
  if (rarely(!compare_numbers(w, a, b, relation, holds))) return Outcome::Declined;
  return w.push(RawValue::boolean(holds));
}

LW_INLINE Outcome attempt(Is<Op::Less>, Window& w) { return comparison(w, std::less{}); }
LW_INLINE Outcome attempt(Is<Op::Greater>, Window& w) { return comparison(w, std::greater{}); }
LW_INLINE Outcome attempt(Is<Op::LessEqual>, Window& w) { return comparison(w, std::less_equal{}); }
LW_INLINE Outcome attempt(Is<Op::GreaterEqual>, Window& w) { return comparison(w, std::greater_equal{}); }

LW_INLINE Outcome equality(Window& w, bool wanted) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  bool same = false;
  if (compare_numbers(w, a, b, std::equal_to{}, same)) [[likely]]
    return w.push(RawValue::boolean(same == wanted));
  if (w.numbers == Numbers::Integers || a.is(Type::UnifiedNumber) || b.is(Type::UnifiedNumber))
    return Outcome::Declined;
  if (a.tag != b.tag) return w.push(RawValue::boolean(!wanted));
  if (a.is(Type::String)) return w.push(RawValue::boolean(equal_text(*a.as<String*>(), *b.as<String*>()) == wanted));
  if (a.type() > Type::Boolean) return Outcome::Declined;
  return w.push(RawValue::boolean((a.payload == b.payload) == wanted));
}

LW_INLINE Outcome attempt(Is<Op::Equal>, Window& w) { return equality(w, true); }
LW_INLINE Outcome attempt(Is<Op::NotEqual>, Window& w) { return equality(w, false); }

}  // namespace lw
