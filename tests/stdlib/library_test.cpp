// The common library's records, its input and its limits. conformance/library has what its words do.
#include "stdlib/common/library.hpp"

#include <catch2/catch.hpp>

#include <set>

#include "core/text/split.hpp"
#include "runtime/dialect/semantics.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

std::string with_whole_library(std::string_view code) {
  return fmt::format(R"("lw/io" import "lw/text" import "lw/list" import "lw/math" import {})", code);
}

Result run_on_input(std::string input, std::string_view code, Options options = {}) {
  Machine machine("plorth", std::move(options));
  machine.host.files["in.txt"] = input;
  machine.host.input = std::move(input);
  return machine.run(with_whole_library(code));
}

std::size_t count_names(std::string_view side) { return trim(side).empty() ? 0 : split(trim(side), ' ').size(); }

}  // namespace

TEST_CASE("A word of the library has a name of its own, and at most one result") {
  for (const Vocabulary& module : common::modules()) {
    for (const Word& word : module.words()) {
      INFO(word.doc.name);
      CHECK(common::find_word(word.doc.name) == &word);
      const std::string_view effect = trim(word.doc.effect, "()");
      CHECK(count_names(effect.substr(effect.find("--") + 2)) <= 1);
    }
  }
  Machine machine("plorth");
  CHECK(common::find_word("dup") == nullptr);
  CHECK(common::find_function(machine.runtime, "dup") == nullptr);
  machine.run("12 18");
  machine.interpreter.run(common::find_function(machine.runtime, "gcd"));
  CHECK(machine.run("println").output == "6\n");
}

TEST_CASE("The library shares a name with a dialect only where the word means the same") {
  std::set<std::string> shared;
  for (const DialectInfo& dialect : built_in_dialects()) {
    const Machine owner(dialect.name);
    for (const WordGroup& group : owner.interpreter.dialect().semantics().documented_words()) {
      for (const WordDoc& word : group.words) {
        if (common::find_word(word.name) != nullptr) shared.insert(fmt::format("{} {}", dialect.name, word.name));
      }
    }
  }
  CHECK(shared == std::set<std::string>{"plorth pi", "pjs sqrt", "pjs exp", "pjs ln", "pjs log2", "pjs log10",
                                        "pjs sin", "pjs cos", "pjs tan", "pjs asin", "pjs acos", "pjs atan"});
}

TEST_CASE("Input and files read the same however they were saved") {
  using namespace std::string_literals;
  const std::string input = GENERATE("1\n\nĊé\n"s, "1\r\n\r\nĊé\r\n"s, "1\r\rĊé\r"s, "\xEF\xBB\xBF"s + "1\r\n\nĊé\n",
                                     "\xFF\xFE"s + "1\0\r\0\n\0\r\0\n\0\x0A\x01\xE9\0\r\0\n\0"s,
                                     "\xFE\xFF\0"s + "1\0\n\0\n\x01\x0A\0\xE9\0\n"s);
  CAPTURE(input);
  CHECK(run_on_input(input, "read-lines write") == Result{R"(["1","","Ċé"])", ""});
  CHECK(run_on_input(input, "read-all write") == Result{"1\n\nĊé\n", ""});
  CHECK(run_on_input(input, "read-number write read-all write") == Result{"1\nĊé\n", ""});
  CHECK(run_on_input(input, "'in.txt' read-file write") == Result{"1\n\nĊé\n", ""});
}

TEST_CASE("The last line needs no end, and empty input has no line") {
  CHECK(run_on_input("a\nb", "read-lines write").output == R"(["a","b"])");
  CHECK(run_on_input("1 2 x", "read-number read-number + write read-line write").output == "3x");
  CHECK(run_on_input("", "read-lines write read-all to-json write").output == R"([]"")");
  CHECK(run_on_input("\xEF\xBB\xBF", "read-line write").output == "null");
}

TEST_CASE("Input in another encoding is an error that names the line") {
  const auto [code, name] = GENERATE(table<std::string, std::string>({
      {"read-lines", "the input"},
      {"read-line read-all", "the input"},
      {"'in.txt' read-file", "in.txt"},
  }));
  CHECK_THAT(run_on_input("a\nb\ncaf\xE9\n", code).error,
             Catch::Contains("Cannot read line 3 of " + name) && Catch::Contains("Windows-1252"));
}

TEST_CASE("The library's words stop at the limit on memory") {
  const std::string code = GENERATE(
      "0 1000000 list-range", "-9223372036854775807 9223372036854775807 list-range", "0 4294967297 list-repeat",
      "'ab' 9000000000000000000 text-repeat", "'' 4294967297 ' ' pad-left", "'a' 200000 text-repeat '' split",
      "'a' 2000 text-repeat dup 'a' swap text-replace", "0 2000 list-repeat 'a' 2000 text-repeat text-join",
      "'a' 2000 text-repeat 2000 list-repeat to-json", "[0] ( dup list-concat ) 40 times", "read-all", "read-lines");
  INFO(code);
  const std::string input = code.starts_with("read") ? repeat(std::string(999, 'a') + '\n', 2200) : "";
  CHECK_THAT(run_on_input(input, code, {.limits = {.memory_bytes = 2 << 20, .steps = {}}}).error,
             Catch::Contains("--max-memory"));
}

TEST_CASE("The library's loops count their steps, and take no C++ stack") {
  CHECK_THAT(run_on_input("", "0 1000 list-range ( ) list-map", {.limits = {.steps = 2000}}).error,
             Catch::Contains("--max-steps"));
  CHECK(output_of("plorth", with_whole_library(": down dup 0 > ( 1 - 1array ( down ) list-map list-sum 1 + ) if ; "
                                               "3000 down println")) == "3000\n");
}

TEST_CASE("An interrupt stops a sort") {
  Machine machine("plorth");
  machine.run("[2, 1]");
  machine.runtime.is_interrupted = true;
  Function* sort = common::find_function(machine.runtime, "sort");
  CHECK_THROWS_AS(sort->native(machine.interpreter.task()), Error);
  CHECK_FALSE(machine.runtime.is_interrupted);
}

}  // namespace lw::test
