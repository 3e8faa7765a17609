// What a newcomer writes in a first definition.
#include <catch2/catch.hpp>

#include "tests/support/command.hpp"

namespace lw::test {
namespace {

/// All that the program prints, in a language with these rules and a few expressions.
std::string in_first_language(const std::string& rules, const std::string& program) {
  const std::string definition = "lang 1\nlanguage first .first\n" + rules + R"(
ident  = letter+
number = digits:digit+ => (number digits)
Value  = %right '-' a:Value => (negate a)
         %right a:Value '^' b:Value => (power a b)
         / number / ident / 'nil' => null
)";
  const conform::Outcome outcome = Folder().lw({"--language=/dev/stdin", "-d", "first", "-e", program}, definition);
  return outcome.output + outcome.errors;
}

}  // namespace

TEST_CASE("A loose prefix operator may follow a tight one") {
  CHECK(in_first_language("Program = v:Value ** ',' => (print v...)", "2^-1, -2^2") == "0.5 -4\n");
}

TEST_CASE("A template repeats for each item of a captured repetition") {
  CHECK(in_first_language("Program = v:Value ** ',' => (print (negate v)...)", "1, 2") == "-1 -2\n");
}

TEST_CASE("A list that lacks its dots is a mistake in the definition") {
  CHECK_THAT(in_first_language("Program = v:Value* => (list v)", "1"),
             Catch::StartsWith("/dev/stdin:3:29: Syntax error: `v' is a list") && Catch::Contains("hint: write v..."));
}

TEST_CASE("The pattern of a get takes a bare name") {
  const std::string rules =
      "Program = a:Value '=' b:Value => (do (assign a b) (print a))\n"
      "macro (assign (get n) e) => (set-or-define n e)";
  CHECK(in_first_language(rules, "x = 2") == "2\n");
}

TEST_CASE("Keywords are reserved under the other usual names for a name") {
  CHECK_THAT(in_first_language("Program = 'print' Value", "print print"), Catch::StartsWith("-e:1:7: Syntax error"));
}

TEST_CASE("An error at the end of the file tells what is open") {
  CHECK_THAT(in_first_language("Program = 'begin' Value* 'end'", "begin\n1\n"),
             Catch::Contains("-e:1:1: note: what starts here is not finished"));
}

TEST_CASE("A template can blame any of its captures") {
  CHECK_THAT(in_first_language("Program = a:Value b:Value => (at b (less a b))", "1 nil"),
             Catch::StartsWith("-e:1:3: Type error"));
}

TEST_CASE("A number with no template gets a hint") {
  CHECK_THAT(in_first_language("Program = bare\nbare = digit+", "12"), Catch::Contains("needs the form `number'"));
}

}  // namespace lw::test
