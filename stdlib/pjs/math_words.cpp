// The functions of one number in JavaScript's Math.
#include <cmath>

#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/math.hpp"
#include "stdlib/js_values/method_intrinsics.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

template <class Formula>
void add(Vocabulary& words, std::string_view name, std::string_view doc, Example example, Formula /*formula*/,
         const std::optional<Intrinsic>& intrinsic = {}) {
  Word& word = words.add(
      {name, "( x -- n )", doc, example},
      [](Heap& heap, Value x) { return UnifiedNumber{Formula{}(number_of(heap, x))}; }, intrinsic);
  if (intrinsic) return;
  word.specialiser = [](const WordUse& use) {
    const std::string& own_name = static_cast<Function*>(use.code.back().referent())->code->ir.name;
    return Specialised{0, {js::computing(use.scope.runtime.heap, own_name, Formula{})}};
  };
}

}  // namespace

void add_rounding_words(Vocabulary& words) {
  add(
      words, "abs", "The magnitude.", {"-4 abs log", "4"}, [](double x) { return std::abs(x); },
      Intrinsic{Op::Absolute, js::number_rule});
  add(words, "sign", "The sign: -1, 0 or 1.", {"-4 sign log", "-1"}, [](double x) { return js::sign(x); });
  add(
      words, "floor", "Round down.", {"-1.5 floor log", "-2"}, [](double x) { return std::floor(x); },
      Intrinsic{Op::Floor, js::number_rule});
  add(words, "ceil", "Round up.", {"1.2 ceil log", "2"}, [](double x) { return std::ceil(x); });
  add(words, "trunc", "Round toward zero.", {"-1.8 trunc log", "-1"}, [](double x) { return std::trunc(x); });
  add(words, "round", "Round to the nearest whole number, and halves upward.", {"-1.5 round log", "-1"},
      [](double x) { return js::round_half_up(x); });
  add(words, "fround", "Round to a 32-bit float.", {"16777217 fround log", "16777216"},
      [](double x) { return js::round_to_single_precision(x); });
  add(words, "f16round", "Round to a 16-bit float.", {"2049 f16round log", "2048"},
      [](double x) { return js::round_to_half_precision(x); });
  add(words, "clz32", "Count the leading zeros of x as a 32-bit integer.", {"255 clz32 log", "24"},
      [](double x) { return js::leading_zeros(x); });
}

void add_power_words(Vocabulary& words) {
  add(
      words, "sqrt", "The square root.", {"81 sqrt log", "9"}, [](double x) { return std::sqrt(x); },
      Intrinsic{Op::SquareRoot, js::number_rule});
  add(words, "cbrt", "The cube root.", {"64 cbrt log", "4"}, [](double x) { return js::cube_root(x); });
  add(words, "exp", "Raise e to the power x.", {"0 exp log", "1"}, [](double x) { return std::exp(x); });
  add(words, "expm1", "One less than exp, and precise near 0.", {"1e-20 expm1 log", "1e-20"},
      [](double x) { return std::expm1(x); });
  add(words, "ln", "The natural logarithm.", {"1 ln log", "0"}, [](double x) { return std::log(x); });
  add(words, "log2", "The logarithm to base 2.", {"32 log2 log", "5"}, [](double x) { return std::log2(x); });
  add(words, "log10", "The logarithm to base 10.", {"100 log10 log", "2"}, [](double x) { return std::log10(x); });
  add(words, "log1p", "The natural logarithm of 1 + x, precise near 0.", {"1e-20 log1p log", "1e-20"},
      [](double x) { return std::log1p(x); });
}

void add_angle_words(Vocabulary& words) {
  add(words, "sin", "The sine of x radians.", {"0 sin log", "0"}, [](double x) { return std::sin(x); });
  add(words, "cos", "The cosine of x radians.", {"0 cos log", "1"}, [](double x) { return std::cos(x); });
  add(words, "tan", "The tangent of x radians.", {"0 tan log", "0"}, [](double x) { return std::tan(x); });
  add(words, "asin", "The inverse sine.", {"1 asin log", "1.5707963267948966"}, [](double x) { return std::asin(x); });
  add(words, "acos", "The inverse cosine.", {"-1 acos log", "3.141592653589793"},
      [](double x) { return std::acos(x); });
  add(words, "atan", "The inverse tangent.", {"1 atan 4 * log", "3.141592653589793"},
      [](double x) { return std::atan(x); });
  add(words, "sinh", "The hyperbolic sine.", {"0 sinh log", "0"}, [](double x) { return std::sinh(x); });
  add(words, "cosh", "The hyperbolic cosine.", {"0 cosh log", "1"}, [](double x) { return std::cosh(x); });
  add(words, "tanh", "The hyperbolic tangent.", {"100 tanh log", "1"}, [](double x) { return std::tanh(x); });
  add(words, "asinh", "The inverse hyperbolic sine.", {"0 asinh log", "0"}, [](double x) { return std::asinh(x); });
  add(words, "acosh", "The inverse hyperbolic cosine.", {"1 acosh log", "0"}, [](double x) { return std::acosh(x); });
  add(words, "atanh", "The inverse hyperbolic tangent.", {"1 atanh log", "Infinity"},
      [](double x) { return std::atanh(x); });
}

}  // namespace lw::pjs
