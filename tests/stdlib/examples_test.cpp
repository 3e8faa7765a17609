#include <catch2/catch.hpp>

#include "core/text/split.hpp"
#include "runtime/dialect/semantics.hpp"
#include "stdlib/common/library.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

std::string with_escapes_spelt_out(std::string_view output) {
  std::string text;
  for (const char byte : trim_right(output)) text += byte == '\x1B' ? "\\e" : std::string(1, byte);
  return text;
}

}  // namespace

TEST_CASE("Every word is documented, and its example prints what it says") {
  for (const DialectInfo& dialect : built_in_dialects()) {
    const Machine owner(dialect.name);
    for (const WordGroup& group : owner.interpreter.dialect().semantics().documented_words()) {
      CHECK_FALSE(group.words.empty());
      for (const WordDoc& word : group.words) {
        INFO(dialect.name << ", " << group.title << ": " << word.name);
        CHECK((word.effect.starts_with("( ") && word.effect.ends_with(" )") &&
               (word.doc.ends_with(".") || word.doc.ends_with("?"))));
        CHECK_THAT(std::string(word.example.code), Catch::Contains(std::string(word.name)));
        const Result result = run(
            dialect.name, std::string(word.example.code),
            {.is_interactive = true, .prelude = group.is_for_debugging ? Prelude::WithDebugging : Prelude::Standard});
        CHECK(Result{with_escapes_spelt_out(result.output), result.error} ==
              Result{std::string(word.example.output), ""});
      }
    }
  }
}

TEST_CASE("So is every word of the common library") {
  for (const Vocabulary& module : common::modules()) {
    const WordGroup group = module.docs();
    for (const WordDoc& word : group.words) {
      INFO(module.title() << ": " << word.name);
      CHECK((word.effect.starts_with("( ") && word.effect.ends_with(" )") && word.doc.ends_with(".")));
      CHECK_THAT(std::string(word.example.code), Catch::Contains(std::string(word.name)));
      const Result result = run("plorth", common::example_program(module.title(), word));
      CHECK(Result{with_escapes_spelt_out(result.output), result.error} ==
            Result{std::string(word.example.output), ""});
    }
  }
}

}  // namespace lw::test
