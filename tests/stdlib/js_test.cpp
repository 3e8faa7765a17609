#include <catch2/catch.hpp>

#include "stdlib/js_values/coercions.hpp"
#include "stdlib/js_values/json.hpp"
#include "stdlib/js_values/log_text.hpp"
#include "stdlib/js_values/numerals.hpp"
#include "tests/support/run.hpp"

namespace lw::test {

TEST_CASE("JavaScript numbers change to an exponent at 1e21 and below 1e-6") {
  CHECK(js::number_text(1e20) == "100000000000000000000");
  CHECK(js::number_text(1e21) == "1e+21");
  CHECK(js::number_text(0.000001) == "0.000001");
  CHECK(js::number_text(-1.5e-7) == "-1.5e-7");
}

TEST_CASE("toFixed and toPrecision round only an exact tie up") {
  CHECK(js::fixed_text(2.5, 0) == "3");
  CHECK(js::fixed_text(1.005, 2) == "1.00");
  CHECK(js::fixed_text(9.999, 2) == "10.00");
  CHECK(js::precision_text(25, 1) == "3e+1");
  CHECK(js::precision_text(0, 3) == "0.00");
}

TEST_CASE("Text is a JavaScript number only as a whole") {
  CHECK(js::parse_number(" 0x10\n") == 16);
  CHECK(js::parse_number("+.5e1") == 5);
  CHECK(std::isnan(js::parse_number("12px")));
  CHECK(js::parse_leading_integer("12px", 0) == 12);
}

TEST_CASE("Index keys come first in JSON and in the log") {
  Machine machine("oh");
  const Value value = js::parse_json(machine.runtime, R"({"b-c": [-0, "it's"], "2": null})", "test");
  CHECK(js::json_text(machine.runtime.heap, value).value_or("") == R"({"2":null,"b-c":[0,"it's"]})");
  CHECK(js::log_text(machine.runtime.heap, value) == R"({ '2': null, 'b-c': [ -0, "it's" ] })");
}

TEST_CASE("Deep JSON needs no deep C++ stack") {
  Machine machine("oh");
  const std::string text = repeat("[", 100'000) + "7" + repeat("]", 100'000);
  const Value value = js::parse_json(machine.runtime, text, "test");
  CHECK(js::json_text(machine.runtime.heap, value).value_or("") == text);
  CHECK(js::to_text(machine.runtime.heap, value) == "7");
}

TEST_CASE("Invalid JSON is reported at the byte that spoils it") {
  const auto [text, byte] = GENERATE(table<std::string, int>({{"", 1},
                                                              {"[1,]", 4},
                                                              {"[1 2]", 4},
                                                              {"[1}", 3},
                                                              {"01", 2},
                                                              {"1.e2", 3},
                                                              {R"({"a":1,})", 8},
                                                              {R"({"a" 1})", 6},
                                                              {R"("\u12x4")", 6},
                                                              {R"("\x")", 3},
                                                              {"\"a\tb\"", 3},
                                                              {"\"open", 6},
                                                              {"\uFEFF1", 1}}));
  Machine machine("oh");
  std::string message;
  try {
    js::parse_json(machine.runtime, text, "test");
  } catch (const Error& error) {
    message = error.message;
  }
  CHECK(message == "test: invalid JSON at byte " + std::to_string(byte) + ".");
}

TEST_CASE("The console's assertions, traces and warnings go to standard error") {
  Machine machine("oh");
  const Result result = machine.run(
      "console (1 fine) ~~assert console (0 too 2) ~~assert console (tea) ~~timeEnd\n"
      ": inner console (here) ~~trace ; inner");
  CHECK(result == Result{});
  CHECK_THAT(machine.host.errors, Catch::StartsWith("Assertion failed: too 2\n"
                                                    "Warning: console.timeEnd: `tea' is not being timed.\n"
                                                    "Trace: here\n"));
  CHECK_THAT(machine.host.errors, Catch::Contains("inner") && Catch::Contains("main:2:34"));
}

TEST_CASE("Outside a browser, a store that would go to another page is an error") {
  CHECK_THAT(run("oh", "'other.html window.location!").error, Catch::Contains("only in a browser"));
}

TEST_CASE("An alert shows half of a surrogate pair as U+FFFD") {
  Machine machine("oh");
  machine.run("'😀 (0) --at alert");
  CHECK(machine.host.errors == "\uFFFD\n");
}

TEST_CASE("The halves of a surrogate pair come apart and join again") {
  CHECK(output_of("oh", "'a😀 dup .length log (``) --split (``) --join log") == "3\na😀\n");
}

}  // namespace lw::test
