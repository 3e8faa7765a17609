// Constants, and words that only move values about.
#include "runtime/words/specialiser.hpp"
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

template <int Count>
Specialised specialise_fixed_array(const WordUse& use) {
  return replaced_by(0, {array_instruction(use.scope.runtime.heap, Count, Mutability::Immutable)});
}

}  // namespace

void add_constant_words(Vocabulary& words) {
  words.add({"null", "( -- null )", "Push null.", {"null >source println", "null"}}, Op::PushNull);
  words.add_ir({"true", "( -- flag )", "Push true.", {"true println", "true"}},
               [](Builder& code, Runtime&) { code.emit(push_instruction(true)); });
  words.add_ir({"false", "( -- flag )", "Push false.", {"false println", "false"}},
               [](Builder& code, Runtime&) { code.emit(push_instruction(false)); });
  words.add_ir({"e", "( -- n )", "Push Euler's number.", {"e println", "2.71828"}},
               [](Builder& code, Runtime&) { code.emit(Op::PushReal, std::exp(1.0)); });
  words.add_ir({"pi", "( -- n )", "Push pi.", {"pi println", "3.14159"}},
               [](Builder& code, Runtime&) { code.emit(Op::PushReal, std::acos(-1.0)); });
  words.add_ir({"inf", "( -- n )", "Push infinity.", {"inf 1e308 > println", "true"}},
               [](Builder& code, Runtime&) { code.emit(Op::PushReal, std::numeric_limits<double>::infinity()); });
  words.add_ir({"-inf", "( -- n )", "Push minus infinity.", {"-inf println", "-inf"}},
               [](Builder& code, Runtime&) { code.emit(Op::PushReal, -std::numeric_limits<double>::infinity()); });
  words.add_ir({"nan", "( -- n )", "Push the real that is not a number.", {"nan nan = println", "false"}},
               [](Builder& code, Runtime&) { code.emit(Op::PushReal, std::numeric_limits<double>::quiet_NaN()); });
}

void add_stack_words(Vocabulary& words) {
  words.add_ir({"nop", "( -- )", "Do nothing.", {"1 nop println", "1"}}, [](Builder&, Runtime&) {});
  words.add({"clear", "( ... -- )", "Empty the stack.", {"1 2 clear depth println", "0"}},
            [](Task& task) { task.stack.top = task.stack.floor; });
  words.add({"depth", "( -- n )", "Count the values on the stack.", {"7 8 depth println", "2"}},
            [](Task& task) { return Value::integer(task.depth()); });

  words.add({"drop", "( x -- )", "Discard the top value.", {"1 2 drop println", "1"}}, Op::Drop);
  words.add({"2drop", "( x y -- )", "Discard the top two values.", {"1 2 3 2drop println", "1"}}, Op::TwoDrop);
  words.add({"dup", "( x -- x x )", "Copy the top value.", {"3 dup * println", "9"}}, Op::Dup);
  words.add({"2dup", "( x y -- x y x y )", "Copy the top two values.", {"1 2 2dup 4 narray println", "1, 2, 1, 2"}},
            Op::TwoDup);
  words.add({"nip", "( x y -- y )", "Discard the second value.", {"1 2 3 nip 2array println", "1, 3"}}, Op::Nip);
  words.add({"over", "( x y -- x y x )", "Copy the second value.", {"1 2 over println", "1"}}, Op::Over);
  words.add({"swap", "( x y -- y x )", "Exchange the top two values.", {"1 2 swap 2array println", "2, 1"}}, Op::Swap);
  words.add(
      {"tuck", "( x y -- y x y )", "Copy the top value under the second.", {"1 2 tuck 3 narray println", "2, 1, 2"}},
      Op::Tuck);
  words.add(
      {"rot", "( x y z -- y z x )", "Bring the third value to the top.", {"1 2 3 rot 3 narray println", "2, 3, 1"}},
      Op::Rot);

  words
      .add({"1array", "( x -- array )", "Put a value into an array.", {"1 1array >source println", "[1]"}},
           [](Task& task) { return task.pop_array(1); })
      .specialiser = specialise_fixed_array<1>;
  words
      .add({"2array", "( x y -- array )", "Put two values into an array.", {"1 2 2array >source println", "[1, 2]"}},
           [](Task& task) { return task.pop_array(2); })
      .specialiser = specialise_fixed_array<2>;
  words
      .add({"narray", "( x1 .. xn n -- array )", "Put n values into an array.", {"4 5 6 3 narray println", "4, 5, 6"}},
           [](Task& task, std::int64_t count) {
             if (count < 0) throw Error{ErrorKind::Range, "Negative array size."};
             return task.pop_array(static_cast<std::uint64_t>(count));
           })
      .specialiser = specialise_gathering<Mutability::Immutable>;
}

}  // namespace lw::plorth
