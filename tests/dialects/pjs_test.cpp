// What is too large for a `.cases` file, or needs more than one can set up.
#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace lw::test {

TEST_CASE("PJS source may nest to the limit, and no further") {
  const auto [opener, closer] = GENERATE(table<std::string, std::string>({{"(", ")"}, {"(:", ")"}, {"[", "]"}}));
  CHECK(run("pjs", repeat(opener, max_nesting) + "1" + repeat(closer, max_nesting)).error.empty());
  const std::string place = fmt::format("main:1:{}: Syntax error: Nesting", opener.size() * max_nesting + 1);
  CHECK_THAT(run("pjs", repeat(opener, 1'000'000)).error, Catch::StartsWith(place));
}

TEST_CASE("The braces in a PJS string nest without a limit") {
  CHECK(run("pjs", repeat("{", 100'000) + repeat("}", 100'000) + " {length} get1 log") == Result{"199998\n", ""});
}

TEST_CASE("Only a PJS bracket that is still open asks for more input") {
  const auto [code, is_unfinished] =
      GENERATE(table<std::string, bool>({{"(: 1", true}, {"[ {a", true}, {"( ]", false}, {"}", false}}));
  Machine machine("pjs");
  try {
    machine.interpreter.compile(Source::make("main", code));
    FAIL("no error in " << code);
  } catch (const Error& error) {
    CHECK(error.unfinished == is_unfinished);
  }
}

TEST_CASE("PJS entries share their starting selection, even after an error") {
  Machine machine("pjs");
  CHECK_THAT(machine.run("1 .=n object sel 2 .=n oops").error, Catch::Contains("oops"));
  CHECK(machine.run(".n log") == Result{"1\n", ""});
}

TEST_CASE("A hot PJS loop sees a word change") {
  CHECK(output_of("pjs", "(: 1) :step 0 (: (500 = -> (: 2) :step) step +) 1000 times log") == "1501\n");
  CHECK(output_of("pjs", "0 (: (500 = -> (: 2 +) :.incr) incr) 1000 times log") == "1501\n");
}

TEST_CASE("A PJS task can wait inside a hot loop, an array and a selection") {
  CHECK(output_of("pjs", "(: object sel .=n 0 wait .n) :slow (: [0 (: slow +) 100 times] log) dup & do") ==
        "[ 5050 ]\n[ 5050 ]\n");
}

TEST_CASE("A vocabulary is read once, and gives the stack back after a wait or an error") {
  Machine machine("pjs");
  machine.host.files = {{"waits.pjs", "1 2 0 wait {ran} log"}, {"fails.pjs", "drop"}};
  CHECK(machine.run("7 (: {waits.pjs} vocab drop log) 8 swap & drop {waits.pjs} vocab log") ==
        Result{"ran\n7\nran\n7\n", ""});
  machine.host.files.erase("waits.pjs");
  CHECK(machine.run("{waits.pjs} vocab log") == Result{"ran\n7\n", ""});
  CHECK_THAT(machine.run("{fails.pjs} vocab").error, Catch::Contains("underflow"));
  CHECK(machine.run("log") == Result{"7\n", ""});
}

TEST_CASE("The stack comes back when a task fails while the program waits inside a vocabulary") {
  Machine machine("pjs");
  machine.host.files = {{"waits.pjs", "1 2 (: oops) & 0 wait {never} log"}};
  CHECK_THAT(machine.run("7 {waits.pjs} vocab").error, Catch::Contains("oops"));
  machine.interpreter.recover_stack();
  CHECK(machine.run("log") == Result{"7\n", ""});
}

}  // namespace lw::test
