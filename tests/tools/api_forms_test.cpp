#include <catch2/catch.hpp>
#include <lw/engine.hpp>

#include <stdexcept>

#include "tests/support/command.hpp"

namespace lw::api::forms {
namespace {

using Catch::Contains;
using Read = std::function<Tree(std::string_view)>;

Language giving(Read read, Conventions conventions = {}, std::vector<Word> words = {}) {
  return {.name = "toy",
          .extension = ".toy",
          .words = std::move(words),
          .read = std::move(read),
          .conventions = std::move(conventions)};
}

/// The output, and then the message of any error.
std::string outcome_of(const Tree& program, Conventions conventions = {}, std::vector<Word> words = {}) {
  const Read read = [&](std::string_view) { return program; };
  const Result result = Engine("toy", {giving(read, std::move(conventions), std::move(words))}).run("");
  return result.output + (result.error ? result.error->message : "");
}

Error failure_of(Read read, std::string_view source = "one two\nthree") {
  return Engine("toy", {giving(std::move(read))}).run(source).error.value();
}

Tree number(const char* digits) { return form("number", {digits}); }
Tree printing(std::vector<Tree> values) { return form("print", std::move(values)); }

std::string in_shell(const std::string& script) { return test::Folder().shell("exec 2>&1\n" + script).output; }

}  // namespace

TEST_CASE("A tree is a value") {
  Tree first = list({"a"});
  const Tree copy = first;
  first.add(first).add(std::string("b"));
  CHECK(copy.parts().size() == 1);
  REQUIRE(first.parts().size() == 3);
  CHECK(first.parts()[1].parts().size() == 1);
  CHECK(first.parts()[2].text() == "b");
  CHECK_THROWS_AS(Tree("text").add("part"), Error);
}

TEST_CASE("A tree of any depth is an error, and can be destroyed") {
  const bool is_shared = GENERATE(false, true);
  Tree deep = number("1");
  for (int level = 0; level < 100'000; ++level) deep = form("do", {deep, is_shared ? deep : Tree("x")});
  CHECK_THAT(outcome_of(deep), Contains("Nesting is deeper than the limit"));
}

TEST_CASE("A wrong form is an error of the program") {
  CHECK_THAT(outcome_of(form("prnt")), Contains("no core form"));
  CHECK_THAT(outcome_of(form("")), Contains("no core form"));
  CHECK_THAT(outcome_of(form("if")), Contains("too few parts"));
  CHECK_THAT(outcome_of(form("define", {list(), "x"})), Contains("must be a text"));
  CHECK_THAT(outcome_of(form("let", {list({"x"})})), Contains("needs lists"));
  CHECK_THAT(outcome_of(number("1x")), Contains("1x"));
  CHECK(outcome_of(printing({form("string", {"\xff"})})) == "\uFFFD\n");
  CHECK(failure_of([](auto) -> Tree { throw std::runtime_error("Oops."); }).message == "Oops.");
  CHECK_THAT(failure_of([](auto) { return list().at("elsewhere"); }).message, Contains("not a view into the source"));
  CHECK_THAT(failure_of([](auto) -> Tree { throw SyntaxError{"elsewhere", "No."}; }).message, Contains("not a view"));
}

TEST_CASE("A tree has its own place, or that of its parts, or that of the tree around it") {
  const auto place = [](Read read) {
    const Error error = failure_of(std::move(read));
    return std::to_string(error.line) + ":" + std::to_string(error.column);
  };
  using Text = std::string_view;
  CHECK(place([](Text source) { return Tree(source.substr(8)); }) == "2:1");
  CHECK(place([](Text source) { return form("wrong", {source.substr(0, 3)}).at(source.substr(4, 3)); }) == "1:5");
  CHECK(place([](Text source) { return form("wrong", {source.substr(8), source.substr(4, 3)}); }) == "1:5");
  CHECK(place([](Text source) { return form("wrong").over(source.substr(4, 3), source.substr(8)); }) == "1:5");
  CHECK(place([](Text source) { return list({list({form("wrong")})}).at(source.substr(8)); }) == "2:1");
  CHECK(place([](Text) { return form("wrong"); }) == "1:1");
  CHECK(place([](Text source) -> Tree { throw SyntaxError{source.substr(9), "No."}; }) == "2:2");
}

TEST_CASE("A language of forms follows its conventions") {
  CHECK(outcome_of(printing({number("2.0")})) == "2\n");
  CHECK(outcome_of(printing({number("2.0")}), {.numbers = Numbers::IntegerAndReal}) == "2.0\n");

  const std::vector<Word> words{{"not", "( x -- flag )", "", Op::Not}};
  const Tree truth = printing({form("not", {form("null")}), form("call", {"not", number("0")})});
  CHECK(outcome_of(truth, {.falsy = Falsy::False}, words) == "false false\n");
  CHECK(outcome_of(truth, {.falsy = Falsy::FalseAndNull}, words) == "true false\n");
  CHECK(outcome_of(truth, {.falsy = Falsy::FalseNullAndEmpty}, words) == "true true\n");
  CHECK_THAT(outcome_of(truth, {.falsy = Falsy::Strict}, words), Contains("Expected boolean"));

  const Tree method = form("method", {"new", "self", list(), printing({"self"})});
  const Tree instance = form("call", {form("class", {"Dog", list(), method})});
  CHECK(outcome_of(instance).empty());
  CHECK(outcome_of(instance, {.initialiser = "new", .spellings = {{"instance", "a {}"}}}) == "a Dog\n");
  CHECK_THROWS_AS(outcome_of(instance, {.spellings = {{"nul", "nil"}}}), Error);
}

TEST_CASE("A language has a compiler or a reader, and not both") {
  Language both = giving([](auto) { return list(); });
  both.compile = [](std::string_view, Code&) {};
  CHECK_THROWS_AS(Engine("toy", {both}), Error);
}

TEST_CASE("A word's plain effect gives its arity") {
  const auto subtract_with = [](const std::string& effect, std::vector<Tree> arguments) {
    arguments.insert(arguments.begin(), "minus");
    return outcome_of(printing({form("call", arguments)}), {}, {{"minus", effect, "", Op::Subtract}});
  };
  const std::vector<Tree> three{number("9"), number("5"), number("2")};
  CHECK(subtract_with("( a b -- a-b )", {number("5"), number("2")}) == "3\n");
  CHECK(subtract_with("( a b -- a-b )", three) == "`minus' takes 2 arguments, but got 3.");
  for (const std::string effect : {"", "( xs... -- x )", "( a b? -- x )", "a b -- c", "( a b )"})
    CHECK(subtract_with(effect, three) == "[9, 3]\n");
  // A word may belie its effect.
  CHECK(subtract_with("( a b c -- x )", three) == "[9, 3]\n");
  const Word greedy{"greedy", "( -- x )", "", [](Stack& stack) { stack.pop(); }};
  CHECK_THAT(outcome_of(form("call", {"greedy"}), {}, {greedy}), Contains("takes more arguments than it got"));
}

TEST_CASE("A word with no arity runs on the stack of a stack language") {
  const Tree program = list({form("push", {number("3")}), form("run", {"dup"}), printing({form("pop"), form("pop")})});
  CHECK(outcome_of(program, {}, {{"dup", "( ... x -- ... x x )", "", Op::Dup}}) == "3 3\n");
}

TEST_CASE("A language of forms gets every tool") {
  const std::string program = " -e 'let f = fn(n) { let k = 2; fn() { print(n * k) } }; f(3)()'";
  CHECK_THAT(in_shell("lambda tree" + program), Contains("(define 'k' 2)"));
  CHECK_THAT(in_shell("lambda tokens" + program), Contains("definition") && Contains("number"));
  CHECK_THAT(in_shell("lambda tokens -e 'print(1) )'; echo status $?"), Contains("print") && Contains("status 1"));
  CHECK_THAT(in_shell("lambda trace" + program), Contains("let k = 2"));
  CHECK_THAT(in_shell("printf 's 3\\nt\\n' | lambda debug" + program), Contains("n = 3"));
  CHECK_THAT(in_shell("lambda help pair"), Contains("( a b -- list )") && Contains("Make a list"));
  CHECK(in_shell(R"(printf 'let f = fn(x) {\nx + 1 }\nf(2)\n' | lambda -i)") == "3\n");
  CHECK_THAT(in_shell("yes '(' | head -100000 | lambda"), Contains("nested too deeply"));
  CHECK_THAT(in_shell("(yes '1 +' | head -20000; echo 1) | lambda"), Contains("Nesting is deeper than the limit"));
}

TEST_CASE("An engine loads a .lang file, or its text") {
  Engine lox("lox", {}, {{LW_SOURCE_DIR "/docs/examples/languages/lox.lang"}});
  lox.define({"show", "( x -- text )", "", [](Stack& stack) { stack.push_string("<" + stack.pop_as_text() + ">"); }});
  CHECK(lox.run("print show(nil);").output == "<nil>\n");
  CHECK(lox.run("show();").error.value().message == "`show' takes 1 argument, but got 0.");

  const auto refusal = [](const Language::File& file, const std::vector<Language>& languages = {}) -> Error {
    try {
      const Engine engine("plorth", languages, {file});
    } catch (const Error& error) {
      return error;
    }
    return {};
  };
  const std::string start = "lang 1\nlanguage toy .one\n";
  CHECK(Engine("toy", {}, {{"toy.lang", start + "Program = 'a' => (print 1)\n"}}).run("a").output == "1\n");
  const Error mistake = refusal({"toy.lang", start + "Program = Missing\n"});
  CHECK(std::tie(mistake.file, mistake.line) == std::tuple("toy.lang", 3U));
  CHECK_THAT(refusal({"toy.lang", start + "Program = 'a' => 1\n"}, {giving([](auto) { return list(); })}).message,
             Contains("belongs to the dialect toy"));
  CHECK(refusal({"/no/such.lang"}).kind == Error::Kind::Io);
}

}  // namespace lw::api::forms
