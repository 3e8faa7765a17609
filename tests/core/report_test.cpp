#include "core/report.hpp"

#include <catch2/catch.hpp>

#include "core/text/spelling.hpp"

namespace lw {

TEST_CASE("An error shows its line, caret, note and hint") {
  const SourcePtr source = Source::make("main", "ok\n\té [( 1 ]\n");
  const Error error = Error{ErrorKind::Syntax, source->span(12, 13), "Bad."}
                          .with_note(source->span(7, 9), "opened")
                          .with_hint("close it");
  CHECK(report(error) ==
        "main:2:9: Syntax error: Bad.\n"
        "  \té [( 1 ]\n"
        "  \t       ^\n"
        "main:2:4: note: opened\n"
        "  \té [( 1 ]\n"
        "  \t  ^~\n"
        "hint: close it\n");
  CHECK_THAT(report(error, Colour::On), Catch::Contains("\x1B[1;31mSyntax error\x1B[0m"));
}

TEST_CASE("The caret counts a terminal's cells") {
  const SourcePtr source = Source::make("main", "東🍎e\u0301 京x");
  CHECK(excerpt(source->span(11, 15)) == "  東🍎e\u0301 京x\n        ^~~\n");
}

TEST_CASE("A very long line is cut around the caret") {
  const SourcePtr source = Source::make("main", std::string(100'000, 'x') + "!" + std::string(100'000, 'y'));
  const std::string text = report({ErrorKind::Type, source->span(100'000, 100'001), ""});
  CHECK(text.size() < 400);
  CHECK_THAT(text, Catch::StartsWith("main:1:100001: Type error\n  ...xxx") && Catch::Contains("x!y"));
}

TEST_CASE("A character pasted from a slide is named") {
  const SourcePtr source = Source::make("main", "“hi” a\u00A0b");
  CHECK_THAT(report({ErrorKind::Reference, source->span(0, 8), ""}), Catch::Contains("curly quotes"));
  CHECK_THAT(report({ErrorKind::Syntax, source->span(10, 10), ""}), Catch::Contains("no-break space"));
}

TEST_CASE("Only a near word is suggested") {
  const std::vector<std::string> known{"print", "println", "swap"};
  CHECK(spelling_hint("prinltn", known) == "did you mean `println`?");
  CHECK(spelling_hint("sawp", known) == "did you mean `swap`?");
  CHECK(spelling_hint("zebra", known).empty());
}

}  // namespace lw
