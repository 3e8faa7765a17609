// What the instructions for doubles compute.
#pragma once

#include "runtime/values/number.hpp"

namespace lw {

/// As fmod, which is slow. Most remainders are of small whole numbers.
inline double truncated_remainder(double dividend, double divisor) {
  constexpr double limit = 0x1p53;
  if (dividend >= 1 && dividend < limit && divisor >= 1 && divisor < limit) {
    const auto a = static_cast<std::int64_t>(dividend);
    const auto b = static_cast<std::int64_t>(divisor);
    if (static_cast<double>(a) == dividend && static_cast<double>(b) == divisor)
      return static_cast<double>((b & (b - 1)) == 0 ? a & (b - 1) : a % b);
  }
  return std::fmod(dividend, divisor);
}

LW_INLINE RawValue operate_on_doubles(Op op, double a, double b) {
  switch (op) {
    case Op::FloatAdd: return RawValue::of(Type::UnifiedNumber, a + b);
    case Op::FloatSubtract: return RawValue::of(Type::UnifiedNumber, a - b);
    case Op::FloatMultiply: return RawValue::of(Type::UnifiedNumber, a * b);
    case Op::FloatDivide: return RawValue::of(Type::UnifiedNumber, a / b);
    case Op::FloatRemainder: return RawValue::of(Type::UnifiedNumber, truncated_remainder(a, b));
    case Op::FloatLess: return RawValue::boolean(a < b);
    case Op::FloatGreater: return RawValue::boolean(a > b);
    case Op::FloatLessEqual: return RawValue::boolean(a <= b);
    case Op::FloatGreaterEqual: return RawValue::boolean(a >= b);
    case Op::Same: return RawValue::boolean(a == b);
    default: return RawValue::boolean(a != b);
  }
}

constexpr bool is_for_doubles(Op op) { return op >= Op::FloatAdd && op <= Op::NotSame; }

}  // namespace lw
