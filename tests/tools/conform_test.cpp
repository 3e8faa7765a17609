#include <catch2/catch.hpp>

#include "tests/support/command.hpp"
#include "tools/conform/cases.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

conform::Outcome conform_to(const std::string& suite, std::vector<std::string> flags = {}) {
  const Folder folder;
  folder.write("suites/a.cases", suite);
  flags.insert(flags.begin(), {"conform", "suites"});
  return folder.lw(flags);
}

}  // namespace

TEST_CASE("Each kind of difference fails a case") {
  const auto [sections, difference] = GENERATE(table<std::string, std::string>({
      {"1 println 2 println\n== stdout\n1\n3", "from line 2 (- expected, + actual):\n    - 3\n    + 2"},
      {"oops", "the exit status is 1, not 0"},
      {"1\n== exit\n3", "the exit status is 0, not 3"},
      {"oops\n== error\nREFERENCE\nother", "standard error lacks: other"},
      {"( true ) ( ) while", "it ran out of time"},
  }));
  const conform::Outcome outcome = conform_to(
      "=== good\n== plorth\n'a  ' println\n== stdout\na\n\n=== bad\n== plorth\n" + sections, {"--timeout=2"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.output, Contains("FAIL suites/a.cases:7 [plorth] bad") && Contains(difference) &&
                                 Catch::EndsWith("\n1 passed, 1 failed\n"));
}

TEST_CASE("A malformed suite is an error with its line") {
  const auto [suite, message] = GENERATE(table<std::string, std::string>({
      {"=== a\n== plorth\n== colour", "a.cases:3:1: Syntax error: There is no section"},
      {"=== a\n== plorth\n== plorth", "a.cases:3:1: Syntax error: The case already has"},
      {"\n=== a\n== stdout", "a.cases:2:1: Syntax error: The case has no program"},
      {"=== a\n== plorth\n== exit\nsoon", "a.cases:3:1: Syntax error: An exit status"},
      {"=== a\n== plorth\n== file ../x", "a.cases:3:1: Syntax error: A file's path"},
      {"no cases", "No case was found"},
  }));
  const conform::Outcome outcome = conform_to(suite);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains(message));
}

TEST_CASE("Flags and arguments split as in a shell") {
  CHECK(conform::shell_words(R"(a 'b c'"d\"" e\ f '')") == std::vector<std::string>{"a", "b cd\"", "e f", ""});
  CHECK_FALSE(conform::shell_words("'open").has_value());
}

}  // namespace lw::test
