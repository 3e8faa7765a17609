#include <catch2/catch.hpp>

#include "stdlib/js/coercions.hpp"
#include "stdlib/js/json.hpp"
#include "stdlib/js/log_text.hpp"
#include "stdlib/js/numerals.hpp"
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

TEST_CASE("The halves of a surrogate pair come apart and join again") {
  CHECK(output_of("oh", "'a😀 dup .length log (``) --split (``) --join log") == "3\na😀\n");
}

}  // namespace lw::test
