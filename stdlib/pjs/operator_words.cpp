// Arithmetic and comparisons.
#include "stdlib/js_values/math.hpp"
#include "stdlib/js_values/operators.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

void add_operator(Vocabulary& words, const WordDoc& doc, Op op) {
  js::add_operator(words, doc, op, js::StringUnit::CodePoint);
}

void emit_with_constant(Builder& code, Runtime& runtime, double constant, Op op) {
  code.emit(Op::PushUnified, constant).emit(js::arithmetic_instruction(runtime, op));
}

}  // namespace

void add_arithmetic_words(Vocabulary& words) {
  add_operator(words,
               {"+",
                "( x y -- z )",
                "Add if each is a number, a boolean or null. Otherwise join the texts.",
                {"1 2 + {px} + log", "3px"}},
               Op::Add);
  add_operator(words, {"-", "( x y -- n )", "Subtract y from x.", {"7 2 - log", "5"}}, Op::Subtract);
  add_operator(words, {"*", "( x y -- n )", "Multiply.", {"7 2 * log", "14"}}, Op::Multiply);
  add_operator(words, {"/", "( x y -- n )", "Divide x by y.", {"7 2 / log", "3.5"}}, Op::Divide);
  words.add(
      {"pow", "( x y -- n )", "Raise x to the power y.", {"2 8 pow log", "256"}},
      [](Heap& heap, Value x, Value y) { return UnifiedNumber{js::power(number_of(heap, x), number_of(heap, y))}; });
  // Adding 1 would join it to a string.
  words.add_ir({"incr", "( x -- n )", "Add 1 to x as a number.", {"{9} incr log", "10"}},
               [](Builder& code, Runtime& runtime) { emit_with_constant(code, runtime, -1.0, Op::Subtract); });
  words.add_ir({"decr", "( x -- n )", "Subtract 1.", {"9 decr log", "8"}},
               [](Builder& code, Runtime& runtime) { emit_with_constant(code, runtime, 1.0, Op::Subtract); });
  words.add_ir({"neg", "( x -- n )", "Change the sign.", {"9 neg log", "-9"}},
               [](Builder& code, Runtime& runtime) { emit_with_constant(code, runtime, -1.0, Op::Multiply); });
}

void add_comparison_words(Vocabulary& words) {
  add_operator(words,
               {"<",
                "( x y -- flag )",
                "Tell whether x is less. They compare as texts if neither is a number, a boolean or null.",
                {"[10 9 < {10} {9} <] log", "[ false, true ]"}},
               Op::Less);
  add_operator(words, {"<=", "( x y -- flag )", "Tell whether x is less or equal.", {"2 2 <= log", "true"}},
               Op::LessEqual);
  add_operator(words, {">", "( x y -- flag )", "Tell whether x is greater.", {"2 2 > log", "false"}}, Op::Greater);
  add_operator(words, {">=", "( x y -- flag )", "Tell whether x is greater or equal.", {"3 2 >= log", "true"}},
               Op::GreaterEqual);
  words.add({"=",
             "( x y -- flag )",
             "Tell whether they are the same value. Nothing is converted, and an array equals only itself.",
             {"[1 1 = 1 {1} = [] [] =] log", "[ true, false, false ]"}},
            Op::Same);
  add_operator(
      words,
      {"not", "( x -- flag )", "Tell whether x is false, 0, NaN, the empty string or null.", {"0 not log", "true"}},
      Op::Not);
}

}  // namespace lw::pjs
