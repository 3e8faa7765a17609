// The functions of `Math`.
#include "stdlib/js_values/math.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/numerals.hpp"

namespace lw::js {
namespace {

double larger(double a, double b) {
  if (std::isnan(a) || std::isnan(b)) return not_a_number;
  return a < b || (a == b && std::signbit(a)) ? b : a;
}

double smaller(double a, double b) { return -larger(-a, -b); }

Value fold(const MethodCall& call, double result, double (*combine)(double, double)) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) result = combine(result, call.number(i));
  return UnifiedNumber{result};
}

/// Scaled by the largest, so that no square overflows.
Value hypotenuse(const MethodCall& call) {
  double largest = 0;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) largest = std::fmax(largest, std::abs(call.number(i)));
  if (std::isinf(largest)) return UnifiedNumber{infinity};
  const double scale = largest == 0 ? 1 : largest;
  double sum = 0;
  double excess = 0;  // What rounding has added to the sum.
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const double ratio = call.number(i) / scale;
    const double term = ratio * ratio - excess;
    const double next = sum + term;
    excess = (next - sum) - term;
    sum = next;
  }
  return UnifiedNumber{std::sqrt(sum) * scale};
}

Value wrapping_product(const MethodCall& call) {
  return UnifiedNumber{static_cast<double>(static_cast<std::int32_t>(call.bits(0) * call.bits(1)))};
}

/// A function of one number.
template <class Formula>
constexpr Method of_one(std::string_view name, Formula /*formula*/) {
  return {name, [](const MethodCall& call) -> Value { return UnifiedNumber{Formula{}(call.number(0))}; }, 1, Formula{}};
}

constexpr auto functions_of_math = std::to_array<Method>({
    of_one("abs", [](double x) { return std::abs(x); }),
    of_one("acos", [](double x) { return std::acos(x); }),
    of_one("acosh", [](double x) { return std::acosh(x); }),
    of_one("asin", [](double x) { return std::asin(x); }),
    of_one("asinh", [](double x) { return std::asinh(x); }),
    of_one("atan", [](double x) { return std::atan(x); }),
    {"atan2", [](const MethodCall& call) -> Value { return UnifiedNumber{std::atan2(call.number(0), call.number(1))}; },
     2},
    of_one("atanh", [](double x) { return std::atanh(x); }),
    of_one("cbrt", [](double x) { return cube_root(x); }),
    of_one("ceil", [](double x) { return std::ceil(x); }),
    of_one("clz32", [](double x) { return leading_zeros(x); }),
    of_one("cos", [](double x) { return std::cos(x); }),
    of_one("cosh", [](double x) { return std::cosh(x); }),
    of_one("exp", [](double x) { return std::exp(x); }),
    of_one("expm1", [](double x) { return std::expm1(x); }),
    of_one("f16round", [](double x) { return round_to_half_precision(x); }),
    of_one("floor", [](double x) { return std::floor(x); }),
    of_one("fround", [](double x) { return round_to_single_precision(x); }),
    {"hypot", hypotenuse},
    {"imul", wrapping_product, 2},
    of_one("log", [](double x) { return std::log(x); }),
    of_one("log10", [](double x) { return std::log10(x); }),
    of_one("log1p", [](double x) { return std::log1p(x); }),
    of_one("log2", [](double x) { return std::log2(x); }),
    {"max", [](const MethodCall& call) { return fold(call, -infinity, larger); }},
    {"min", [](const MethodCall& call) { return fold(call, infinity, smaller); }},
    {"pow", [](const MethodCall& call) -> Value { return UnifiedNumber{power(call.number(0), call.number(1))}; }, 2},
    {"random", [](const MethodCall& call) -> Value { return UnifiedNumber{call.runtime().host.random()}; }, 0},
    of_one("round", [](double x) { return round_half_up(x); }),
    of_one("sign", [](double x) { return sign(x); }),
    of_one("sin", [](double x) { return std::sin(x); }),
    of_one("sinh", [](double x) { return std::sinh(x); }),
    of_one("sqrt", [](double x) { return std::sqrt(x); }),
    of_one("tan", [](double x) { return std::tan(x); }),
    of_one("tanh", [](double x) { return std::tanh(x); }),
    of_one("trunc", [](double x) { return std::trunc(x); }),
});

}  // namespace

Methods math_functions() { return functions_of_math; }

}  // namespace lw::js
