// Arithmetic and order.
#pragma once

#include <functional>

#include "runtime/loop/window.hpp"
#include "runtime/words/formula.hpp"

namespace lw {

LW_INLINE bool are_integers(const Window& w, RawValue a, RawValue b) {
  return w.numbers != Numbers::Unified && a.is(Type::Integer) && b.is(Type::Integer);
}

/// Tells whether it is a number of the kind that the handler takes.
LW_INLINE bool to_double(const Window& w, RawValue number, double& result) {
  if (w.numbers == Numbers::Integers) return false;
  if (usually(number.is(w.double_type()))) {
    result = number.as<double>();
    return true;
  }
  result = static_cast<double>(number.as<std::int64_t>());
  return w.numbers != Numbers::Unified && number.is(Type::Integer);
}

template <class Operation>
LW_INLINE Outcome on_doubles(Window& w, Operation operation) {
  double x = 0;
  double y = 0;
  if (rarely(!to_double(w, w.pop(), y)) || rarely(!to_double(w, w.pop(), x))) return Outcome::Declined;
  if constexpr (std::is_same_v<decltype(operation(x, y)), bool>) {
    return w.push(RawValue::boolean(operation(x, y)));
  } else {
    return w.push(RawValue::of(w.double_type(), operation(x, y)));
  }
}

/// `overflows` is one of the compiler's checked operations.
template <class Overflows, class Operation>
LW_INLINE Outcome arithmetic(Window& w, Overflows overflows, Operation operation) {
  const RawValue b = w.peek();
  const RawValue a = w.peek(1);
  std::int64_t exact = 0;
  if (!are_integers(w, a, b) || rarely(overflows(a.as<std::int64_t>(), b.as<std::int64_t>(), exact)))
    return on_doubles(w, operation);
  return w.replace_two(RawValue::integer(exact));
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

LW_INLINE Outcome attempt(Is<Op::Divide>, Window& w) { return on_doubles(w, std::divides{}); }

LW_INLINE Outcome attempt(Is<Op::Modulo>, Window& w) {
  const RawValue b = w.peek();
  const RawValue a = w.peek(1);
  const auto dividend = a.as<std::int64_t>();
  const auto divisor = b.as<std::int64_t>();
  if (usually(are_integers(w, a, b) && divisor > 0 && is_exact_as_double(divisor) && is_exact_as_double(dividend))) {
    const bool is_power_of_two = (divisor & (divisor - 1)) == 0;
    return w.replace_two(RawValue::real(
        static_cast<double>(is_power_of_two ? dividend & (divisor - 1) : floored_modulo(dividend, divisor))));
  }
  return on_doubles(w, [](double x, double y) { return floored_modulo(x, y); });
}

LW_INLINE Outcome attempt(Is<Op::Remainder>, Window& w) {
  return on_doubles(w, [](double x, double y) { return truncated_remainder(x, y); });
}

LW_INLINE Outcome attempt(Is<Op::Floor>, Window& w) {
  if (w.numbers != Numbers::Unified && w.peek().is(Type::Integer)) return Outcome::Next;
  double x = 0;
  if (rarely(!to_double(w, w.pop(), x))) return Outcome::Declined;
  // The oldest x86-64 processors have no instruction for it, so std::floor is slow.
  const double whole = usually(x > 0 && x < 0x1p53) ? static_cast<double>(static_cast<std::int64_t>(x)) : std::floor(x);
  return w.push(RawValue::of(w.double_type(), whole));
}

LW_INLINE Outcome attempt(Is<Op::FloorToInteger>, Window& w) {
  if (w.peek().is(Type::Integer)) return Outcome::Next;
  const RawValue number = w.pop();
  const auto x = number.as<double>();
  if (rarely(!number.is(Type::Real) || !(std::abs(x) < 0x1p53))) return Outcome::Declined;
  const auto whole = static_cast<std::int64_t>(x);
  return w.push(RawValue::integer(static_cast<double>(whole) > x ? whole - 1 : whole));
}

LW_INLINE Outcome attempt(Is<Op::Absolute>, Window& w) {
  const RawValue number = w.pop();
  if (are_integers(w, number, number)) {
    const auto whole = number.as<std::int64_t>();
    return whole != std::numeric_limits<std::int64_t>::min() ? w.push(RawValue::integer(std::abs(whole)))
                                                             : Outcome::Declined;
  }
  double x = 0;
  return usually(to_double(w, number, x)) ? w.push(RawValue::of(w.double_type(), std::abs(x))) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::SquareRoot>, Window& w) {
  double x = 0;
  return usually(to_double(w, w.pop(), x)) ? w.push(RawValue::of(w.double_type(), std::sqrt(x))) : Outcome::Declined;
}

LW_INLINE Outcome attempt(Is<Op::Compute>, Window& w) {
  return w.push(RawValue::of(Type::UnifiedNumber, static_cast<Formula*>(w.step->object)->apply(w.pop().as<double>())));
}

template <class Relation>
LW_INLINE Outcome extreme(Window& w, Relation prefers_first) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (are_integers(w, a, b)) return w.push(prefers_first(a.as<std::int64_t>(), b.as<std::int64_t>()) ? a : b);
  double x = 0;
  double y = 0;
  if (rarely(!to_double(w, a, x) || !to_double(w, b, y)) || rarely(std::isunordered(x, y) || (x == 0 && y == 0)))
    return Outcome::Declined;
  return w.push(prefers_first(x, y) ? a : b);
}

LW_INLINE Outcome attempt(Is<Op::Minimum>, Window& w) { return extreme(w, std::less{}); }
LW_INLINE Outcome attempt(Is<Op::Maximum>, Window& w) { return extreme(w, std::greater{}); }

template <class Operation>
LW_INLINE Outcome on_bits(Window& w, Operation operation) {
  const RawValue b = w.pop();
  const RawValue a = w.pop();
  if (rarely(!a.is(Type::Integer) || !b.is(Type::Integer))) return Outcome::Declined;
  return w.push(RawValue::of(Type::Integer, operation(a.payload, b.payload)));
}

LW_INLINE Outcome attempt(Is<Op::BitAnd>, Window& w) { return on_bits(w, std::bit_and{}); }
LW_INLINE Outcome attempt(Is<Op::BitOr>, Window& w) { return on_bits(w, std::bit_or{}); }
LW_INLINE Outcome attempt(Is<Op::BitXor>, Window& w) { return on_bits(w, std::bit_xor{}); }

LW_INLINE Outcome attempt(Is<Op::ShiftLeft>, Window& w) {
  return on_bits(w, [](std::uint64_t bits, std::uint64_t count) { return bits << (count & 63U); });
}

LW_INLINE Outcome attempt(Is<Op::ShiftRight>, Window& w) {
  return on_bits(
      w, [](std::uint64_t bits, std::uint64_t count) { return static_cast<std::int64_t>(bits) >> (count & 63U); });
}

template <class Relation>
LW_INLINE Outcome comparison(Window& w, Relation relation) {
  const RawValue b = w.peek();
  const RawValue a = w.peek(1);
  if (!are_integers(w, a, b)) return on_doubles(w, relation);
  return w.replace_two(RawValue::boolean(relation(a.as<std::int64_t>(), b.as<std::int64_t>())));
}

LW_INLINE Outcome attempt(Is<Op::Less>, Window& w) { return comparison(w, std::less{}); }
LW_INLINE Outcome attempt(Is<Op::Greater>, Window& w) { return comparison(w, std::greater{}); }
LW_INLINE Outcome attempt(Is<Op::LessEqual>, Window& w) { return comparison(w, std::less_equal{}); }
LW_INLINE Outcome attempt(Is<Op::GreaterEqual>, Window& w) { return comparison(w, std::greater_equal{}); }

}  // namespace lw
