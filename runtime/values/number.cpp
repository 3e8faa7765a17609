#include "runtime/values/number.hpp"

namespace lw {

double floored_modulo(double dividend, double divisor) {
  // fmod works a bit at a time. Most remainders are of whole numbers, which the processor divides at once.
  const std::int64_t a = truncate(dividend);
  const std::int64_t b = truncate(divisor);
  if (static_cast<double>(a) == dividend && static_cast<double>(b) == divisor && b > 0 && is_exact_as_double(b)) {
    return static_cast<double>(floored_modulo(a, b));
  }
  const double remainder = std::fmod(dividend, divisor);
  if (remainder == 0) return 0;
  return (dividend < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

}  // namespace lw
