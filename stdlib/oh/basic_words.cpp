// The stack, arithmetic, logic and printing.
#include "stdlib/js_values/console.hpp"
#include "stdlib/js_values/log_text.hpp"
#include "stdlib/js_values/operators.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

void log(Task& task, Value value) { js::print_line(task, Stream::Output, js::log_text(task.heap(), value)); }

void add_operator(Vocabulary& words, const WordDoc& doc, Op op) {
  js::add_operator(words, doc, op, js::StringUnit::Utf16);
}

void add_stack_words(Vocabulary& words) {
  words.add({"dup", "( x -- x x )", "Copy the top value.", {"1 dup s", "[ 1, 1 ]"}}, Op::Dup);
  words.add({"swap", "( x y -- y x )", "Exchange the top two values.", {"1 2 swap s", "[ 2, 1 ]"}}, Op::Swap);
  words.add({"drop", "( x -- )", "Discard a value.", {"1 2 drop s", "[ 1 ]"}}, Op::Drop);
  words.add({"2drop", "( x y -- )", "Discard two values.", {"1 2 2drop s", "[]"}}, Op::TwoDrop);
  words.add({"3drop", "( x y z -- )", "Discard three values.", {"1 2 3 3drop s", "[]"}}, [](Value, Value, Value) {});
  words.add({"4drop", "( w x y z -- )", "Discard four values.", {"1 2 3 4 4drop s", "[]"}},
            [](Value, Value, Value, Value) {});
  words.add({"over", "( x y -- x y x )", "Added by lw. Copy the second value.", {"1 2 over s", "[ 1, 2, 1 ]"}},
            Op::Over);
  words.add(
      {"rot", "( x y z -- y z x )", "Added by lw. Bring the third value to the top.", {"1 2 3 rot s", "[ 2, 3, 1 ]"}},
      Op::Rot);
  words.add({"nip", "( x y -- y )", "Added by lw. Discard the second value.", {"1 2 nip s", "[ 2 ]"}}, Op::Nip);
  words.add({"r", "( ... -- )", "Empty the stack.", {"1 2 r s", "[]"}},
            [](Task& task) { task.stack.top = task.stack.floor; });
  words.add_ir({"nop", "( -- )", "Do nothing.", {"1 nop log", "1"}}, [](Builder&, Runtime&) {});
}

void add_operators(Vocabulary& words) {
  add_operator(words, {"+", "( x y -- z )", "Add, or join if either is text.", {"1 2 + 'a + log", "3a"}}, Op::Add);
  add_operator(words, {"..", "( x y -- z )", "The same as +.", {"'a 'b .. log", "ab"}}, Op::Add);
  add_operator(words, {"-", "( x y -- n )", "Subtract.", {"'5 2 - log", "3"}}, Op::Subtract);
  add_operator(words, {"*", "( x y -- n )", "Multiply.", {"6 7 * log", "42"}}, Op::Multiply);
  add_operator(words, {"/", "( x y -- n )", "Divide.", {"1 4 / log", "0.25"}}, Op::Divide);
  add_operator(words, {"%", "( x y -- n )", "Give the remainder, with the sign of x.", {"-7 3 % log", "-1"}},
               Op::Remainder);

  constexpr std::string_view test = "( x y -- flag )";
  add_operator(words, {"<", test, "Added by lw. Is x less?", {"1 2 < log", "true"}}, Op::Less);
  add_operator(words, {"<=", test, "Added by lw. Is x less or equal?", {"'b 'a <= log", "false"}}, Op::LessEqual);
  add_operator(words, {">", test, "Added by lw. Is x greater?", {"1 2 > log", "false"}}, Op::Greater);
  add_operator(words, {">=", test, "Added by lw. Is x greater or equal?", {"2 2 >= log", "true"}}, Op::GreaterEqual);
  words.add({"=", test, "Added by lw. Are they the same, with nothing converted?", {"1 '1 = log", "false"}}, Op::Same);
  words.add({"!=", test, "Added by lw. Are they not the same?", {"() () != log", "true"}}, Op::NotSame);
}

void add_logic(Vocabulary& words) {
  words.add_ir({"true", "( -- flag )", "Added by lw. Push true.", {"true log", "true"}},
               [](Builder& code, Runtime&) { code.emit(push_instruction(true)); });
  words.add_ir({"false", "( -- flag )", "Added by lw. Push false.", {"false log", "false"}},
               [](Builder& code, Runtime&) { code.emit(push_instruction(false)); });
  add_operator(words, {"not", "( x -- flag )", "Added by lw. Is x false?", {"0 not log", "true"}}, Op::Not);
  add_operator(words, {"and", "( x y -- flag )", "Added by lw. Are both true?", {"1 'a and log", "true"}}, Op::And);
  add_operator(words, {"or", "( x y -- flag )", "Added by lw. Is either true?", {"0 () or log", "true"}}, Op::Or);

  words.add_ir(
      {"times", "( n f -- )", "Added by lw. Call f with each of 0, 1, ... below n.", {"0 4 { + } times log", "6"}},
      [](Builder& code, Runtime& runtime) {
        code.keep(Type::Function);
        code.emit(Op::CountBelow,
                  make_native(runtime, "times", native([](Number count) { return count_below(count.real()); })));
        code.emit(Op::Keep).emit(Op::PushInteger, std::int64_t{0}).emit(Op::Keep);
        code.loop([&](Label done) {
              code.emit({.op = Op::CountUp, .operand = done, .rule = js::number_rule}).emit_with(Op::CallKept, 2);
            })
            .emit_with(Op::Forget, 3);
      });
}

}  // namespace

void add_basic_words(Vocabulary& words) {
  add_stack_words(words);
  add_operators(words);
  add_logic(words);
  words.add({"log", "( x -- )", "Print a line.", {"(1 a) log", "[ 1, 'a' ]"}},
            [](Task& task, Value x) { log(task, x); });
  words.add({"s", "( -- )", "Print the stack, bottom first.", {"1 2 s", "[ 1, 2 ]"}},
            [](Task& task) { log(task, js::make_array(task.heap(), task.top_values(task.depth()))); });
  words.add({"else",
             "( -- )",
             "Starts the other branch of an `if`. Anywhere else it is an error.",
             {"if 0 then 1 else 2 end log", "2"}},
            [](Task& /*task*/) {
              throw Error{ErrorKind::Syntax, "This else belongs to no if."};
            });
  words.add(
      {"end", "( -- )", "Ends what a reading word has opened. Anywhere else it is an error.", {"block 1 end log", "1"}},
      [](Task& /*task*/) {
        throw Error{ErrorKind::Syntax, "This end has nothing to end."};
      });
}

}  // namespace lw::oh
