// The functions of JavaScript's `Math` that C lacks, or defines otherwise.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>

#include "stdlib/js_values/numerals.hpp"

namespace lw::js {

/// A half goes up, also below zero.
inline double round_half_up(double x) {
  const double below = std::floor(x);
  return std::copysign(x - below >= 0.5 ? below + 1 : below, x);
}

inline double sign(double x) { return x == 0 || std::isnan(x) ? x : std::copysign(1.0, x); }

/// 1 or -1 to a power that is not finite is NaN, where C gives 1.
inline double power(double base, double exponent) {
  return std::abs(base) == 1 && !std::isfinite(exponent) ? not_a_number : std::pow(base, exponent);
}

inline double leading_zeros(double x) { return std::countl_zero(to_uint32(x)); }

inline double round_to_single_precision(double x) { return static_cast<float>(x); }

inline double round_to_half_precision(double x) {
  constexpr int fraction_bits = 10;
  constexpr int least_exponent = -14;
  constexpr double greatest = 65504;
  if (x == 0 || !std::isfinite(x)) return x;
  const double unit = std::ldexp(1.0, std::max(std::ilogb(x), least_exponent) - fraction_bits);
  const double rounded = std::nearbyint(x / unit) * unit;
  return std::abs(rounded) > greatest ? std::copysign(infinity, x) : rounded;
}

/// In doubles, the C library misses the roots of some whole cubes.
inline double cube_root(double x) { return static_cast<double>(std::cbrt(static_cast<long double>(x))); }

}  // namespace lw::js
