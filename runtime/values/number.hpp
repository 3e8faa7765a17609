// Arithmetic that instructions and words share.
#pragma once

#include <cmath>
#include <limits>

#include "runtime/values/value.hpp"

namespace lw {

constexpr bool fits_integer(double real) { return real >= -0x1p63 && real < 0x1p63; }

/// Cuts toward zero. What does not fit gives the least integer, as the x86 instruction does.
constexpr std::int64_t truncate(double real) {
  return fits_integer(real) ? static_cast<std::int64_t>(real) : std::numeric_limits<std::int64_t>::min();
}

/// Whether doubles hold this integer and all its neighbours exactly.
constexpr bool is_exact_as_double(std::int64_t integer) {
  constexpr std::int64_t limit = std::int64_t{1} << 53U;
  return integer >= -limit && integer <= limit;
}

/// The remainder with the sign of the divisor, which must not be 0.
constexpr std::int64_t floored_modulo(std::int64_t dividend, std::int64_t divisor) {
  const std::int64_t remainder = dividend % divisor;
  return remainder != 0 && (remainder ^ divisor) < 0 ? remainder + divisor : remainder;
}

double floored_modulo(double dividend, double divisor);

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

/// How many of 0, 1, 2... lie below the limit, as CountUp wants it. No loop reaches the largest.
inline std::int64_t count_below(double limit) { return limit > 0 ? truncate(std::min(std::ceil(limit), 0x1p62)) : 0; }

/// An integer or a real.
class Number {
 public:
  /// The value must be a number.
  explicit Number(Value value) : value_(value) {
    if (!value.is<UnifiedNumber>()) return;
    const double real = value.as<UnifiedNumber>().value;
    const std::int64_t whole = truncate(real);
    value_ = static_cast<double>(whole) == real ? Value(whole) : Value(real);
  }

  operator Value() const { return value_; }
  [[nodiscard]] bool is_integer() const { return value_.is<std::int64_t>(); }
  [[nodiscard]] double real() const {
    return is_integer() ? static_cast<double>(value_.as<std::int64_t>()) : value_.as<double>();
  }
  [[nodiscard]] std::int64_t truncated() const {
    return is_integer() ? value_.as<std::int64_t>() : truncate(value_.as<double>());
  }

  // Exact between integers. With a real, both count as doubles.
  friend bool operator<(Number a, Number b) {
    return a.is_integer() && b.is_integer() ? a.truncated() < b.truncated() : a.real() < b.real();
  }
  friend bool operator==(Number a, Number b) {
    return a.is_integer() && b.is_integer() ? a.truncated() == b.truncated() : a.real() == b.real();
  }

 private:
  Value value_;
};

}  // namespace lw
