// What is too large for a `.cases` file, or needs more than one can set up.
#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace lw::test {

TEST_CASE("Plorth source may nest to the limit, and no further") {
  const auto [opener, closer] =
      GENERATE(table<std::string, std::string>({{"(", ")"}, {"[", "]"}, {"{'k':", "}"}, {": f ", ";"}}));
  const auto nested = [&, opener = opener, closer = closer](std::size_t depth) {
    return repeat(opener, depth) + "1" + repeat(closer, depth);
  };
  CHECK(run("plorth", nested(max_nesting)).error.empty());
  const std::string place = fmt::format("main:1:{}: Syntax error: Nesting", opener.size() * max_nesting + 1);
  CHECK_THAT(run("plorth", nested(max_nesting + 1)).error, Catch::StartsWith(place));
  CHECK_THAT(run("plorth", repeat(opener, 1'000'000)).error, Catch::StartsWith(place));
}

TEST_CASE("Data nested 500,000 deep can be printed, compared and collected") {
  const auto [wrap, source_length] = GENERATE(
      table<std::string, std::string>({{"1array", "1000001"}, {"{'k': drop}", "3500001"}, {"( ) curry", "5000001"}}));
  const std::string program = fmt::format(
      ": deep ( {} ) 500000 times ; 1 deep dup >source length println drop dup >string drop "
      "dup 1 deep = println 2 deep = println",
      wrap);
  CHECK(run("plorth", program) == Result{source_length + "\ntrue\nfalse\n", ""});
}

TEST_CASE("Deep data can be flattened and put into a quote") {
  CHECK(run("plorth", "1 ( 1array ) 500000 times dup flatten print dup 1array >quote call = print") ==
        Result{"1true", ""});
  CHECK_THAT(run("plorth", "'drop' >symbol ( 1array ) 500000 times >quote").error, Catch::Contains("Nesting"));
}

TEST_CASE("Endless recursion has a short backtrace") {
  CHECK(run("plorth", ": f f ; f").error ==
        "main:1:5: Range error: Call stack overflow.\n"
        "  : f f ; f\n"
        "      ^\n"
        "hint: the call depth limit is 1000000 frames; --max-depth changes it\n"
        "backtrace:\n"
        "  in f at main:1:5 (999999 times)\n"
        "  in the top level at main:1:9\n");
  CHECK(run("plorth", ": f ( f ) [1] map ; f").error.size() < 1500);
}

TEST_CASE("PLORTHPATH comes before the library, in its own order") {
  Machine machine("plorth");
  machine.host.variables["PLORTHPATH"] = "none::first:second";
  machine.host.files = {
      {"first/a/index.plorth", "1 print"}, {"second/a.plorth", "2 print"}, {"second/assert.plorth", "3 print"}};
  CHECK(machine.run("'a' import 'assert' import 'class' import") == Result{"13", ""});
}

TEST_CASE("A module that is not UTF-8 is an Import error") {
  Machine machine("plorth");
  machine.host.files["m.plorth"] = "'caf\xE9'";
  CHECK(machine.run("( './m' import ) ( print ) try").output ==
        "Import error: Unable to decode source code into UTF-8.");
}

TEST_CASE("Input that is not UTF-8 is an I/O error") {
  Machine machine("plorth");
  machine.host.input = "a\xFF";
  CHECK(machine.run("1 nread print ( read ) ( print ) try").output == "aI/O error: Unable to decode input as UTF-8.");
}

TEST_CASE("An unknown Plorth word gets a hint") {
  CHECK_THAT(run("plorth", "1 prinln").error, Catch::Contains("hint: did you mean `println`?"));
  CHECK_THAT(run("plorth", "[1] ( 1 + ) map").error,
             Catch::Contains("`map` needs a value of type array on top, but the top's type is quote"));
}

}  // namespace lw::test
