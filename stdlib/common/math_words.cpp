// lw/math. Integers stay exact for as long as a result fits 64 bits, and then become reals.
#include <numeric>

#include "stdlib/common/crossing.hpp"
#include "stdlib/common/order.hpp"
#include "stdlib/common/state.hpp"
#include "stdlib/common/words.hpp"
#include "stdlib/js_values/math.hpp"

namespace lw::common {
namespace {

enum class Rounding { TowardZero, Down };

struct Division {
  Value quotient;
  Value remainder;
};

std::uint64_t magnitude_of(std::int64_t whole) {
  return whole < 0 ? -static_cast<std::uint64_t>(whole) : static_cast<std::uint64_t>(whole);
}

Value from_magnitude(std::uint64_t magnitude) {
  const auto whole = static_cast<std::int64_t>(magnitude);
  return whole >= 0 ? Value(whole) : Value(static_cast<double>(magnitude));
}

Division divide_integers(std::int64_t a, std::int64_t b, Rounding rounding) {
  // The least integer divided by -1 traps on x86.
  if (b == -1 && a < 0) return {from_magnitude(magnitude_of(a)), std::int64_t{0}};
  const std::int64_t remainder = rounding == Rounding::Down ? floored_modulo(a, b) : a % b;
  return {a / b - (remainder == a % b ? 0 : 1), remainder};
}

Division divide(Task& task, Value dividend, Value divisor, Rounding rounding) {
  const Number a = as_number(task, dividend);
  const Number b = as_number(task, divisor);
  if (b.real() == 0) throw Error{ErrorKind::Range, "Division by zero."};
  if (a.is_integer() && b.is_integer()) return divide_integers(a.truncated(), b.truncated(), rounding);
  const double remainder =
      rounding == Rounding::Down ? floored_modulo(a.real(), b.real()) : std::fmod(a.real(), b.real());
  return {number_from(std::round((a.real() - remainder) / b.real())), number_from(remainder)};
}

Value least_common_multiple(std::uint64_t a, std::uint64_t b) {
  if (a == 0 || b == 0) return std::int64_t{0};
  const std::uint64_t factor = a / std::gcd(a, b);
  std::uint64_t product = 0;
  if (__builtin_mul_overflow(factor, b, &product)) return static_cast<double>(factor) * static_cast<double>(b);
  return from_magnitude(product);
}

/// Nothing if it does not fit.
std::optional<std::int64_t> integer_power(std::int64_t base, std::int64_t exponent) {
  std::int64_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 != 0 && __builtin_mul_overflow(result, base, &result)) return std::nullopt;
    if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return std::nullopt;
  }
  return result;
}

Value raise_to(Number base, Number exponent) {
  if (base.is_integer() && exponent.is_integer() && exponent.truncated() >= 0) {
    if (const std::optional<std::int64_t> exact = integer_power(base.truncated(), exponent.truncated())) return *exact;
  }
  return number_from(js::power(base.real(), exponent.real()));
}

Value rounded(Task& task, Value x, double (*rule)(double)) {
  const Number number = as_number(task, x);
  return number.is_integer() ? number : number_from(rule(number.real()));
}

/// The body of a word that is a function of one real.
template <class Formula>
auto of_real(Formula /*formula*/) {
  return [](Task& task, Value x) -> Value { return number_from(Formula{}(as_real(task, x))); };
}

}  // namespace

void add_division_words(Vocabulary& words) {
  words.add({"quotient",
             "( a b -- n )",
             "Divide, and round toward zero. Dividing by 0 is an error.",
             {"-7 2 quotient println", "-3"}},
            [](Task& task, Value a, Value b) { return divide(task, a, b, Rounding::TowardZero).quotient; });
  words.add({"remainder",
             "( a b -- n )",
             "Give what quotient leaves. It has the sign of a.",
             {"-7 2 remainder println", "-1"}},
            [](Task& task, Value a, Value b) { return divide(task, a, b, Rounding::TowardZero).remainder; });
  words.add({"floor-quotient", "( a b -- n )", "Divide, and round down.", {"-7 2 floor-quotient println", "-4"}},
            [](Task& task, Value a, Value b) { return divide(task, a, b, Rounding::Down).quotient; });
  words.add({"modulo",
             "( a b -- n )",
             "Give what floor-quotient leaves. It has the sign of b.",
             {"-7 2 modulo println", "1"}},
            [](Task& task, Value a, Value b) { return divide(task, a, b, Rounding::Down).remainder; });
  words.add(
      {"gcd", "( a b -- n )", "Give the greatest common divisor of two whole numbers.", {"12 -18 gcd println", "6"}},
      [](Task& task, Value a, Value b) {
        return from_magnitude(std::gcd(magnitude_of(as_whole(task, a)), magnitude_of(as_whole(task, b))));
      });
  words.add({"lcm", "( a b -- n )", "Give their least common multiple.", {"4 6 lcm println", "12"}},
            [](Task& task, Value a, Value b) {
              return least_common_multiple(magnitude_of(as_whole(task, a)), magnitude_of(as_whole(task, b)));
            });
}

void add_rounding_words(Vocabulary& words) {
  words.add({"round-down", "( x -- n )", "Give the floor.", {"-2.5 round-down println", "-3"}},
            [](Task& task, Value x) { return rounded(task, x, [](double real) { return std::floor(real); }); });
  words.add({"round-up", "( x -- n )", "Give the ceiling.", {"2.1 round-up println", "3"}},
            [](Task& task, Value x) { return rounded(task, x, [](double real) { return std::ceil(real); }); });
  words.add({"round-nearest", "( x -- n )", "Round. A half goes away from zero.", {"-2.5 round-nearest println", "-3"}},
            [](Task& task, Value x) { return rounded(task, x, [](double real) { return std::round(real); }); });
  words.add({"truncate", "( x -- n )", "Round toward zero.", {"-2.9 truncate println", "-2"}},
            [](Task& task, Value x) { return rounded(task, x, [](double real) { return std::trunc(real); }); });
  words.add({"absolute", "( x -- n )", "Drop the sign.", {"-4 absolute println", "4"}}, [](Task& task, Value x) {
    const Number number = as_number(task, x);
    return number.is_integer() ? from_magnitude(magnitude_of(number.truncated())) : Value(std::abs(number.real()));
  });
  words.add({"minimum", "( x y -- z )", "Give the lesser, in the order of `sort`.", {"3 2 minimum println", "2"}},
            [](Task& task, Value x, Value y) { return compare_in_order(task, x, y) <= 0 ? x : y; });
  words.add({"maximum", "( x y -- z )", "Give the greater.", {"3 2 maximum println", "3"}},
            [](Task& task, Value x, Value y) { return compare_in_order(task, x, y) >= 0 ? x : y; });
}

void add_power_words(Vocabulary& words) {
  words.add(
      {"sqrt", "( x -- y )", "Give the square root. That of a number below 0 is NaN.", {"144 sqrt println", "12"}},
      of_real([](double x) { return std::sqrt(x); }));
  words.add({"power", "( base exponent -- y )", "Raise to a power.", {"3 39 power println", "4052555153018976267"}},
            [](Task& task, Value base, Value exponent) {
              return raise_to(as_number(task, base), as_number(task, exponent));
            });
  words.add({"exp", "( x -- y )", "Raise e to a power.", {"1 exp println", "2.71828"}},
            of_real([](double x) { return std::exp(x); }));
  words.add({"ln", "( x -- y )", "Give the natural logarithm.", {"10 ln println", "2.30259"}},
            of_real([](double x) { return std::log(x); }));
  words.add({"log2", "( x -- y )", "Give the logarithm to base 2.", {"1024 log2 println", "10"}},
            of_real([](double x) { return std::log2(x); }));
  words.add({"log10", "( x -- y )", "Give the logarithm to base 10.", {"1000 log10 println", "3"}},
            of_real([](double x) { return std::log10(x); }));
}

void add_angle_words(Vocabulary& words) {
  words.add({"pi", "( -- x )", "Give half a turn, in radians.", {"pi println", "3.14159"}},
            [](Task& /*task*/) { return 3.141592653589793; });
  words.add({"sin", "( radians -- x )", "Give the sine.", {"pi 2 / sin println", "1"}},
            of_real([](double x) { return std::sin(x); }));
  words.add({"cos", "( radians -- x )", "Give the cosine.", {"pi cos println", "-1"}},
            of_real([](double x) { return std::cos(x); }));
  words.add({"tan", "( radians -- x )", "Give the tangent.", {"1 tan println", "1.55741"}},
            of_real([](double x) { return std::tan(x); }));
  words.add({"asin", "( x -- radians )", "Give the angle with this sine.", {"1 asin println", "1.5708"}},
            of_real([](double x) { return std::asin(x); }));
  words.add({"acos", "( x -- radians )", "Give the angle with this cosine.", {"1 acos println", "0"}},
            of_real([](double x) { return std::acos(x); }));
  words.add({"atan", "( x -- radians )", "Give the angle with this tangent.", {"1 atan println", "0.785398"}},
            of_real([](double x) { return std::atan(x); }));
  words.add({"atan2", "( y x -- radians )", "Give the angle of a point.", {"0 -1 atan2 println", "3.14159"}},
            [](Task& task, Value y, Value x) -> Value {
              return number_from(std::atan2(as_real(task, y), as_real(task, x)));
            });
}

void add_random_words(Vocabulary& words) {
  words.add({"random-below",
             "( n -- n )",
             "Give a random whole number from 0 to just below n.",
             {"1 random-below println", "0"}},
            [](Task& task, State& state, Value n) {
              const std::int64_t limit =
                  as_whole_within(task, n, 1, std::numeric_limits<std::int64_t>::max(), "a limit");
              return static_cast<std::int64_t>(state.random.below(static_cast<std::uint64_t>(limit)));
            });
  words.add({"random-fraction",
             "( -- x )",
             "Give a random number from 0 to just below 1.",
             {"random-fraction 1 < println", "true"}},
            [](State& state) -> Value { return number_from(state.random.fraction()); });
  words.add(
      {"seed-random",
       "( n -- )",
       "Make the library's random numbers follow from a whole number, on any machine.",
       {"0 seed-random 1000 random-below println", "535"}},
      [](Task& task, State& state, Value n) { state.random.seed(static_cast<std::uint64_t>(as_whole(task, n))); });
}

}  // namespace lw::common
