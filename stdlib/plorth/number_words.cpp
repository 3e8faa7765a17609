// The words of numbers.
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

/// An integer, unless the real does not fit one.
Value whole(Number number, double rounded) {
  return number.is_integer() || !fits_integer(rounded) ? Value(number) : Value(truncate(rounded));
}

Value magnitude(Number number) {
  const bool stays_integer = number.is_integer() && number.truncated() != std::numeric_limits<std::int64_t>::min();
  return stays_integer ? Value(std::abs(number.truncated())) : Value(std::abs(number.real()));
}

Value clamp(Number low, Number high, Number number) {
  if (low.is_integer() && high.is_integer() && number.is_integer()) {
    return std::max(std::min(number.truncated(), high.truncated()), low.truncated());
  }
  return std::max(std::min(number.real(), high.real()), low.real());
}

void add_operators(Vocabulary& words) {
  constexpr std::string_view arithmetic = "( n n -- n )";
  words.add({"+", arithmetic, "Add.", {"1 2.5 + println", "3.5"}}, Op::Add);
  words.add({"-", arithmetic, "Subtract.", {"5 7 - println", "-2"}}, Op::Subtract);
  words.add({"*", arithmetic, "Multiply.", {"6 7 * println", "42"}}, Op::Multiply);
  words.add({"/", arithmetic, "Divide. The result is always a real.", {"1 4 / println", "0.25"}}, Op::Divide);
  words.add({"%", arithmetic, "Give the remainder as a real, with the divisor's sign.", {"-1 3 % println", "2"}},
            Op::Modulo);
  words.add({"&", arithmetic, "Bitwise and.", {"12 10 & println", "8"}}, Op::BitAnd);
  words.add({"|", arithmetic, "Bitwise or.", {"12 10 | println", "14"}}, Op::BitOr);
  words.add({"^", arithmetic, "Bitwise exclusive or.", {"12 10 ^ println", "6"}}, Op::BitXor);
  words.add({"<<", "( n count -- n )", "Shift left, wrapping at 64 bits.", {"1 4 << println", "16"}}, Op::ShiftLeft);
  words.add({">>", "( n count -- n )", "Shift right, keeping the sign.", {"-16 2 >> println", "-4"}}, Op::ShiftRight);
  words.add({"~", "( n -- n )", "Bitwise not.", {"0 ~ println", "-1"}}, [](std::int64_t bits) { return ~bits; });

  constexpr std::string_view comparison = "( n n -- flag )";
  words.add({"<", comparison, "Tell whether the first is less.", {"1 2 < println", "true"}}, Op::Less);
  words.add({">", comparison, "Tell whether the first is greater.", {"1 2 > println", "false"}}, Op::Greater);
  words.add({"<=", comparison, "Tell whether the first is less or equal.", {"2 2 <= println", "true"}}, Op::LessEqual);
  words.add({">=", comparison, "Tell whether the first is greater or equal.", {"1 2 >= println", "false"}},
            Op::GreaterEqual);
}

}  // namespace

void add_number_words(Vocabulary& words) {
  add_operators(words);
  words.add(
      {"abs", "( n -- n )", "Give the magnitude.", {"-3 abs println", "3"}}, [](Number n) { return magnitude(n); },
      Intrinsic{Op::Absolute});
  words.add(
      {"round", "( n -- n )", "Give the nearest integer. Halves go away from zero.", {"-2.5 round println", "-3"}},
      [](Number n) { return whole(n, std::round(n.real())); });
  words.add(
      {"floor", "( n -- n )", "Round down to an integer.", {"-2.5 floor println", "-3"}},
      [](Number n) { return whole(n, std::floor(n.real())); }, Intrinsic{Op::FloorToInteger});
  words.add({"ceil", "( n -- n )", "Round up to an integer.", {"2.1 ceil println", "3"}},
            [](Number n) { return whole(n, std::ceil(n.real())); });
  words.add(
      {"max", "( n n -- n )", "Give the greater.", {"1 2 max println", "2"}},
      [](Number a, Number b) { return b < a ? a : b; }, Intrinsic{Op::Maximum});
  words.add(
      {"min", "( n n -- n )", "Give the lesser.", {"1 2 min println", "1"}},
      [](Number a, Number b) { return a < b ? a : b; }, Intrinsic{Op::Minimum});
  words.add({"clamp", "( low high n -- n )", "Bring n between low and high.", {"0 10 42 clamp println", "10"}},
            [](Number low, Number high, Number n) { return clamp(low, high, n); });
  words.add({"in-range?",
             "( low high n -- flag )",
             "Tell whether n is between low and high, or one of them.",
             {"1 3 3 in-range? println", "true"}},
            [](Number low, Number high, Number n) { return (low < n || low == n) && (n < high || n == high); });
  words.add({"nan?", "( n -- n flag )", "Tell whether n is not a number.", {"0 0 / nan? println", "true"}},
            [](Number n) {
              return std::tuple{n, std::isnan(n.real())};
            });
  words.add(
      {"finite?", "( n -- n flag )", "Tell whether n is neither infinite nor nan.", {"1 0 / finite? println", "false"}},
      [](Number n) {
        return std::tuple{n, std::isfinite(n.real())};
      });
  words.add_ir(
      {"times",
       "( quote n -- )",
       "Call the quote n times. The sign of n does not count.",
       {"( 'ha' print ) 3 times", "hahaha"}},
      [](Builder& code, Runtime& runtime) {
        // The quote is kept before any call, while the optimiser can still see which one it is.
        code.emit(Op::Keep).keep(Type::Function).emit_with(Op::PushKept, 1);
        Function* count_of =
            make_native(runtime, "magnitude", native([](std::int64_t count) {
                          return count == std::numeric_limits<std::int64_t>::min() ? count : std::abs(count);
                        }));
        code.emit(Op::Absolute, count_of).emit(Op::FloorToInteger, count_of);
        code.emit(Op::Keep).emit(Op::PushInteger, std::int64_t{0}).emit(Op::Keep);
        code.loop([&](Label done) { code.emit_with(Op::CountUp, 0, done).emit(Op::Drop).emit_with(Op::CallKept, 2); });
        code.emit_with(Op::Forget, 4);
      });
}

}  // namespace lw::plorth
