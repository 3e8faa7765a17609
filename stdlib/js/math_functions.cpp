// The functions of `Math`.
#include "stdlib/js/math.hpp"
#include "stdlib/js/method_call.hpp"
#include "stdlib/js/numerals.hpp"

namespace lw::js {
namespace {

double larger(double a, double b) {
  if (std::isnan(a) || std::isnan(b)) return not_a_number;
  return a < b || (a == b && std::signbit(a)) ? b : a;
}

double smaller(double a, double b) { return -larger(-a, -b); }

Value fold(const MethodCall& call, double result, double (*combine)(double, double)) {
  for (const Value& argument : call.arguments) result = combine(result, to_number(call.heap(), argument));
  return Float{result};
}

/// Scaled by the largest, so that no square overflows.
Value hypotenuse(const MethodCall& call) {
  double largest = 0;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) largest = std::fmax(largest, std::abs(call.number(i)));
  if (std::isinf(largest)) return Float{infinity};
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
  return Float{std::sqrt(sum) * scale};
}

constexpr auto functions = std::to_array<Method>({
    {"abs", [](const MethodCall& call) -> Value { return Float{std::abs(call.number(0))}; }},
    {"atan2", [](const MethodCall& call) -> Value { return Float{std::atan2(call.number(0), call.number(1))}; }},
    {"ceil", [](const MethodCall& call) -> Value { return Float{std::ceil(call.number(0))}; }},
    {"cos", [](const MethodCall& call) -> Value { return Float{std::cos(call.number(0))}; }},
    {"exp", [](const MethodCall& call) -> Value { return Float{std::exp(call.number(0))}; }},
    {"floor", [](const MethodCall& call) -> Value { return Float{std::floor(call.number(0))}; }},
    {"hypot", hypotenuse},
    {"log", [](const MethodCall& call) -> Value { return Float{std::log(call.number(0))}; }},
    {"max", [](const MethodCall& call) { return fold(call, -infinity, larger); }},
    {"min", [](const MethodCall& call) { return fold(call, infinity, smaller); }},
    {"pow", [](const MethodCall& call) -> Value { return Float{power(call.number(0), call.number(1))}; }},
    {"random", [](const MethodCall& call) -> Value { return Float{call.runtime().host.random()}; }},
    {"round", [](const MethodCall& call) -> Value { return Float{round_half_up(call.number(0))}; }},
    {"sign", [](const MethodCall& call) -> Value { return Float{sign(call.number(0))}; }},
    {"sin", [](const MethodCall& call) -> Value { return Float{std::sin(call.number(0))}; }},
    {"sqrt", [](const MethodCall& call) -> Value { return Float{std::sqrt(call.number(0))}; }},
    {"tan", [](const MethodCall& call) -> Value { return Float{std::tan(call.number(0))}; }},
    {"trunc", [](const MethodCall& call) -> Value { return Float{std::trunc(call.number(0))}; }},
});

}  // namespace

Methods math_functions() { return functions; }

}  // namespace lw::js
