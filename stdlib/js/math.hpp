// The functions of JavaScript's `Math` that C lacks, or defines otherwise.
#pragma once

#include <cmath>

#include "stdlib/js/numerals.hpp"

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

}  // namespace lw::js
