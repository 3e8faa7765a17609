// What each core form does, wherever it stands.
#include <catch2/catch.hpp>

#include "dialects/forms/form.hpp"
#include "tests/support/defined.hpp"

namespace lw::test {
namespace {

struct Sample {
  std::string form;
  std::string value;
  std::string output = {};
};

// Each sample runs in a new block, with these in scope.
constexpr std::string_view sample_setting = R"(
  (define 'n' 1) (define 'l' (list 5 6)) (define 'o' (object ['x' 1]))
  (define 'A' (class 'A' [] (method 'm' 'self' ['k'] (add 'k' 'n')))))";

const Sample form_samples[] = {
    {"(number '0x10')", "16"},
    {"(string 'a')", "a"},
    {R"((escaped-string 'a\tb'))", "a\tb"},
    {"(symbol 'a')", "a"},
    {"(true)", "true"},
    {"(false)", "false"},
    {"(null)", "null"},
    {"(undefined)", "undefined"},
    {"(once (add 1 2))", "3"},
    {"(get 'n')", "1"},
    {"(set 'n' 4)", "4"},
    {"(define 'm' 4)", "null"},
    {"(shadow 'm' (add 'n' 1))", "null"},
    {"(set-or-define 'm' 4)", "4"},
    {"(at 'x' (add 1 2))", "3"},
    {"(do)", "null"},
    {"(do 1 2)", "2"},
    {"(block (define 'm' 4) 'm')", "4"},
    {"(recursive-block (define 'g' (function '' [] 'm')) (define 'm' 4) (call 'g'))", "4"},
    {"(let [['n' 2] ['m' 'n']] (subtract 'n' 'm'))", "1"},
    {"(import \"lw/math\")", "null"},
    {"(if false 1)", "null"},
    {"(if null 1 2)", "2"},
    {"(and 1 false (print 2))", "false"},
    {"(and (and 1 2) 3)", "3"},
    {"(or (or null 2) (print 3))", "2"},
    {"(or false)", "false"},
    {"(not 0)", "false"},
    {"(while (less 'n' 3) (write 'n') (set 'n' (add 'n' 1)))", "null", "12"},
    {"(each 'e' 'l' (write 'e'))", "null", "56"},
    {"(named 'a' (write 1 (break 'a')))", "null"},
    {"(sections ['a' (write 1 (goto 'b'))] ['b' (write 2)])", "null", "2"},
    {"(try 1 'e' 2)", "1"},
    {"(try (add 1 (throw 2)) 'e' 'e')", "2"},
    {"(function 'g' [] 'n')", "<function g>"},
    {"(call (function 'g' ['a' (rest 'b')] (list 'a' 'b' 'n')) 2 3)", "[2, [3], 1]"},
    {"(call (property (call 'A') 'm') 2)", "3"},
    {"(call (property (object ['g' (function 'g' ['a'] 'a')]) 'g') 2)", "2"},
    {"(call (property (object ['x' 2] ['m' (method 'm' 'self' [] (property 'self' 'x'))]) 'm'))", "2"},
    {"(call (inherited 'o' 'A' 'm') 2)", "3"},
    {"(call (quote 'q' (push (pop)) (push 3)) 2)", "[2, 3]"},
    {"(apply (property (call 'A') 'm') (list 2))", "3"},
    {"(apply (library 'sqrt') (list 4))", "2"},
    {"(library 'sqrt')", "<built-in function sqrt>"},
    {"(remainder 7 4)", "3"},
    {"(add 9223372036854775807 1)", "9223372036854776000.0"},
    {"(add-or-concatenate 1 2)", "3"},
    {"(subtract (subtract 5 2) 1)", "2"},
    {"(multiply 2 3.5)", "7.0"},
    {"(divide 1 2)", "0.5"},
    {"(negate 2)", "-2"},
    {"(less 1 1)", "false"},
    {"(greater 2 1)", "true"},
    {"(less-or-equal 2 1)", "false"},
    {"(greater-or-equal 1 1)", "true"},
    {"(same 'l' 'l')", "true"},
    {"(not-same 'l' (list 5 6))", "true"},
    {"(equal 'l' (list 5 6))", "true"},
    {"(not-equal 'l' (list 5))", "true"},
    {"(is 1.5 'integer')", "false"},
    {"(list)", "[]"},
    {"(length 'o')", "1"},
    {"(element \"añb\" 1)", "ñ"},
    {"(set-element 'l' 1 7)", "7"},
    {"(add-element 'l' 7)", "null"},
    {"(remove-element 'l' 1)", "6"},
    {"(object ['a' 1] ['b' 'n'])", "{a: 1, b: 1}"},
    {"(property 'o' 'x')", "1"},
    {"(set-property 'o' 'y' 2)", "2"},
    {"(has-property (call 'A') \"m\")", "true"},
    {"(class 'B' ['A'])", "<class B>"},
    {"(method 'm' 'self' [])", "<function m>"},
    {"(inherited 'o' 'A' 'm')", "<function m>"},
    {"(class-of 'o')", "null"},
    {"(print 1)", "null", "1\n"},
    {"(write 1)", "null", "1"},
    {"(text 1 'l')", "1[5, 6]"},
    {"(to-symbol \"a\")", "a"},
    {"(echo \"a\")", "null", "\"a\"\n"},
    {"(inside 'c' (require 'c' \"No.\"))", "null"},
    {"(outside 'c' 1 2)", "2"},
    {"(forbid 'c' \"No.\")", "null"},
    {"(at-most 1 [(print 1)] \"No.\")", "null"},
    {"(if-inside 'c' 1)", "null"},
    {"(if-same 'a' 'b' 1 2)", "2"},
    {"(if-declared 'm' 1 2)", "2"},
    {"(quote 'q')", "<function q>"},
    {"(instruction 'ShiftLeft' 1 2)", "4"},
};

/// They leave, fail, need a prelude or work on the stack. Other tests place them.
constexpr std::array forms_without_sample{"break",   "continue", "goto", "return", "throw", "reject",
                                          "require", "built-in", "push", "pop",    "run"};

std::string forms_outcome(const std::string& program) {
  std::string plain = forms_language().outcome(program);
  CHECK(forms_language(TailCalls::Yes).run(program).output == plain.substr(0, plain.find("main:")));
  return plain;
}

}  // namespace

TEST_CASE("Each core form's example prints what it says") {
  for (const forms::FormGroup& group : forms::form_groups()) {
    for (const forms::FormInfo& form : group.forms) {
      CAPTURE(form.name);
      const auto& [code, output] = form.example;
      const std::string outcome =
          Defined(definition_of(fmt::format("Program = end => null\nprelude [{}]", code))).outcome("");
      if (form.name == "reject" || form.name == "require" || form.name == "forbid" || form.name == "at-most") {
        CHECK_THAT(outcome, Catch::EndsWith(fmt::format("Syntax error: {}", output)));
      } else {
        CHECK(outcome == fmt::format("{}\n", output));
      }
      const auto is_its = [&](const Sample& each) {
        return each.form.substr(1, each.form.find_first_of(" )") - 1) == form.name;
      };
      CHECK(std::count_if(std::begin(form_samples), std::end(form_samples), is_its) +
                std::count(forms_without_sample.begin(), forms_without_sample.end(), form.name) >
            0);
    }
  }
}

TEST_CASE("Each core form works for its effect, among other operands, and as a function's result") {
  for (const auto& [form, value, output] : form_samples) {
    CAPTURE(form);
    const std::string program = fmt::format(R"(
        (define 'each-place' (function '' ['place'] {1} (print 8
          (if (same 'place' 0) (do {0} "effect")
          (if (same 'place' 1) (text 7 {0} 7)
          (if (same 'place' 2) (call (function 'f' [] {0}))
                               (call (function 'f' [] (each 'i' (list 1) (list 7 (return {0}))))))))
          9)))
        (each 'place' (list 0 1 2 3) (call 'each-place' 'place')))",
                                            form, sample_setting);
    CHECK(forms_outcome(program) ==
          fmt::format("{1}8 effect 9\n{1}8 7{0}7 9\n{1}8 {0} 9\n{1}8 {0} 9\n", value, output));
  }
}

TEST_CASE("Each way out leaves operands, loops, variables and handlers behind it") {
  const std::string around =
      GENERATE("@", "(list 1 (add 2 @))", "(try (list 1 @) 'e' (throw 'e'))", "(try (throw 1) 'e' (list 'e' @))",
               "(each 'j' (list 1 2) (list 'j' @))", "(let [['a' 1] ['b' @]] 'b')",
               "(set-element (list 1) 0 (object ['k' @]))", "(call (property (object ['g' 1]) 'g') 2 @)");
  const auto [way, expected] = GENERATE(table<std::string, std::string>({
      {"(break 'loop')", "1cd[8, 0, 9]\n"},
      {"(continue 'loop')", "12cd[8, 0, 9]\n"},
      {"(goto 'last')", "1d[8, 0, 9]\n"},
      {"(return 5)", "1[8, 5, 9]\n"},
      {"(throw 6)", "1[8, 6, 9]\n"},
  }));
  const std::string program = fmt::format(R"(
      (define 'f' (function '' ['zero']
        (sections ['first' (named 'loop' (each 'i' (list 1 2) (write (do (write 'i') "b") {}))) (write "c")]
                  ['last' (write "d")])
        'zero'))
      (print (list 8 (try (call 'f' 0) 'e' 'e') 9))
      (throw "No handler is left."))",
                                          std::string(around).replace(around.find('@'), 1, way));
  CAPTURE(program);
  CHECK(forms_outcome(program) == expected + "main:7:8: Value error: No handler is left.");
}

TEST_CASE("Core forms in their corners") {
  const auto [program, expected] = GENERATE(table<std::string, std::string>({
      // `once` runs once, whatever it gives.
      {"(each 'i' (list 1 2) (once (do (write 'i') (undefined))))", "1"},
      // A variable whose definition was passed over does not show what an earlier block left in its place.
      {"(block (define 'a' 1)) (block (if false (define 'b' 2)) (write 'b'))", "null"},
      {"(define 'l' (list)) (each 'i' (list 1 2) (add-element 'l' (function '' [] (set 'i' (add 'i' 10)))))"
       "(each 'f' 'l' (write (call 'f') (call 'f')))",
       "11211222"},
      {"(push 1) (push 2) (write 3 (pop) 4 (pop))", "3241"},
      {"(write 1 (call (function 'f' [] (push 9) (run (library 'sqrt')) (pop))) 2)", "132"},
      {"(write 1 (call (function 'f' [] (push 9))))",
       "main:1:34: Range error: A function must pop as many values as it pushes."},
      {"(write 1 (call (function 'f' [] (pop))))",
       "main:1:34: Range error: A function must pop as many values as it pushes."},
      // The library calls a function as `call` does.
      {"(write (list-map (list 1 2) (function 'f' [(rest 'a')] 'a')))", "[[1], [2]]"},
      {"(write (list-fold (list 1) 0 (function 'f' ['a' (rest 'b')] (list 'a' 'b'))))", "[0, [1]]"},
      {"(list-map (list 1) (function 'f' ['a' 'b']))", "main:1:2: Type error: `f' takes 2 arguments, but got 1."},
      {"(write 1) (return) (write 2)", "1"},
      {"(define 'l' (list 1)) (add-element 'l' 'l') (write 'l')", "[1, [...]]"},
      {"(break)", "main:1:2: Syntax error: There is no loop around this."},
      {"(while true (function 'f' [] (continue)))", "main:1:31: Syntax error: There is no loop around this."},
      {"(named 'a' (continue 'a'))", "main:1:23: Syntax error: There is no loop `a' to go to from here."},
      {"(sections ['a']) (goto 'a')", "main:1:25: Syntax error: There is no label `a' to go to from here."},
      {"(sections ['a'] ['a'])", "main:1:19: Syntax error: The label `a' is given twice."},
      {"(function 'f' ['a' 'a'])", "main:1:21: Syntax error: The name `a' is given twice."},
      {"(object ['a' 1] ['a' 2])", "main:1:19: Syntax error: The key `a' is given twice."},
      {"(block (define 'a' 'a'))", "main:1:21: Syntax error: `a' is used before it has a value."},
      {"(call (function 'f' ['a' (rest 'b')]))", "main:1:2: Type error: `f' takes at least 1 argument, but got 0."},
      {"(apply (function 'f' []) (list 1))", "main:1:2: Type error: `f' takes 0 arguments, but got 1."},
      {"(call (method 'm' 'self' []))", "main:1:2: Type error: The method `m' needs an object to be called on."},
      {"(call (quote 'q' (pop)))", "main:1:2: Range error: `q' takes more arguments than it got."},
      {"(set 'a' 1)", "main:1:7: Reference error: Undefined variable `a'."},
  }));
  CAPTURE(program);
  CHECK(forms_outcome(program) == expected);
}

TEST_CASE("No handler goes on without the operands that a word has eaten") {
  Machine machine = forms_language().machine();
  machine.host.files["a.plorth"] = ": eat drop drop drop ;";
  CHECK(machine.run(R"((import "a.plorth") (write 1 (try (call 'eat' 2 3 4) 'e' 5)))") == Result{"1null", ""});
  CHECK_THAT(machine.run("(list 1 2 3 (write 4 (try (call 'eat' 5) 'e' 6)))").error,
             Catch::Contains("`eat' takes more arguments than it got."));
}

TEST_CASE("A call runs the function that it found first, though an argument defines the name again and gets hot") {
  const Defined language(definition_of(R"(
function f [x] => "old"
Program = end => (write (call 'f' (do (define 'f' (function '' ['x'] "new")) (each 'i' (list-repeat 0 50) 'i')))))"));
  CHECK(language.outcome("") == "old");
}

}  // namespace lw::test
