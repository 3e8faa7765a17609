#include <catch2/catch.hpp>
#include <lw/engine.hpp>

#include <fstream>
#include <stdexcept>

#include "tests/support/command.hpp"
#include "tests/support/run.hpp"

namespace lw::api {
namespace {

using Catch::Contains;
using Compile = std::function<void(std::string_view, Code&)>;

Word word(std::string name, std::function<void(Stack&)> body) { return {std::move(name), "", "", std::move(body)}; }
Language language(Compile compile) { return {"toy", ".toy", "", {}, std::move(compile)}; }

std::string error_of(Compile compile) {
  const Result result = Engine("toy", {language(std::move(compile))}).run("some source");
  REQUIRE(result.error);
  return result.error->report;
}

std::string shell(const std::string& script) { return test::Folder().shell("exec 2>&1\n" + script).output; }

}  // namespace

TEST_CASE("Every dialect can call a native word, and shares its stack with C++") {
  Engine engine(GENERATE("plorth", "okami", "propulsion", "oh", "pjs"));
  int calls = 0;
  engine.stack().push_integer(1);
  engine.define(word("triple", [&](Stack& stack) {
    stack.push_integer(stack.pop_integer() * 3);
    stack.print(std::to_string(++calls));
  }));
  engine.define({"plus", "", "", Op::Add});
  CHECK(engine.run("triple").output == "1");
  const Result result = engine.run("4 triple plus");
  CHECK(result.output == "2");
  CHECK(!result.error);
  CHECK(engine.stack().pop_integer() == 15);
  CHECK(engine.stack().depth() == 0);
}

TEST_CASE("A language of your own imports the common library") {
  const Compile compile = [](std::string_view /*source*/, Code& code) {
    code.import("lw/io").import("lw/math").push_integer(12).push_integer(18).call("gcd").call("write");
  };
  CHECK(Engine("toy", {language(compile)}).run("").output == "6");
}

TEST_CASE("Values cross in both directions") {
  Engine engine("plorth");
  Stack& stack = engine.stack();
  stack.push_string("é\xff");
  stack.push_boolean(true);
  stack.push_real(1.25);
  CHECK(!engine.run("2 * swap not rot '!' + [1, 2]").error);
  CHECK_THROWS_AS(stack.pop_string(), Error);
  CHECK(stack.pop_as_text() == "1, 2");
  CHECK(stack.pop_string() == "é\uFFFD!");
  CHECK(!stack.pop_boolean());
  CHECK(stack.pop_real() == 2.5);
  CHECK_THROWS_AS(stack.pop_real(), Error);
}

TEST_CASE("An error is data, and the engine goes on after it") {
  Engine engine("plorth");
  const Result result = engine.run(": two 2 ; 'a' print\n  nonsense", "script");
  CHECK(result.output == "a");
  REQUIRE(result.error);
  CHECK(result.error->kind == Error::Kind::Reference);
  CHECK(std::tie(result.error->file, result.error->line, result.error->column) == std::tuple("script", 2U, 3U));
  CHECK_THAT(result.error->report, Contains("^"));
  CHECK(engine.run("( 1").error.value().kind == Error::Kind::Syntax);
  CHECK(engine.run("two print").output == "2");
  CHECK(Engine("okami").run("bye").exit_status == 0);
}

TEST_CASE("What a native word throws is an error that the program can catch") {
  Engine engine("plorth");
  engine.define(word("refuse", [](Stack&) { throw Error{Error::Kind::Value, "No."}; }));
  engine.define(word("break", [](Stack&) { throw std::runtime_error("Broken."); }));
  engine.define(word("reenter", [&](Stack&) { engine.run("1"); }));
  CHECK(engine.run("refuse").error.value().kind == Error::Kind::Value);
  CHECK(engine.run("( break ) ( message print ) try").output == "Broken.");
  CHECK(engine.run("reenter").error.value().message == "The engine is running already.");
}

TEST_CASE("A dialect must exist, and be complete and distinct") {
  const Compile nothing = [](std::string_view, Code&) {};
  CHECK_THROWS_AS(Engine("cobol"), Error);
  CHECK_THROWS_AS(Engine("oh", {{"oh", ".toy", "", {}, nothing}}), Error);
  CHECK_THROWS_AS(Engine("toy", {{"toy", ".oh", "", {}, nothing}}), Error);
  CHECK_THROWS_AS(Engine("a", {{"a", ".Toy", "", {}, nothing}, {"b", ".Toy", "", {}, nothing}}), Error);
  CHECK_THROWS_AS(Engine("toy", {{"toy", "", "", {}, nothing}}), Error);
  CHECK_THROWS_AS(Engine("toy", {language(nullptr)}), Error);
}

TEST_CASE("Bad IR is an error") {
  CHECK_THAT(error_of([](auto, Code& code) { code.jump(code.label()); }), Contains("jumps out of the code"));
  CHECK_THAT(error_of([](auto, Code& code) {
               const Label label = code.label();
               code.place(label).push_boolean(true).jump_unless(label);
             }),
             Contains("jumps the wrong way"));
  CHECK_THAT(error_of([](auto, Code& code) {
               const Label label = code.label();
               code.place(label).place(label);
             }),
             Contains("placed twice"));
  CHECK_THAT(error_of([](auto, Code& code) {
               const Local outer = code.local();
               code.push_quote([&](Code& inner) { inner.store(inner.local()).load(outer); });
             }),
             Contains("belongs to other code"));
  CHECK_THAT(error_of([](auto, Code& code) { code.jump(Label{}); }), Contains("belongs to other code"));
  CHECK_THAT(error_of([](auto, Code& code) { code.emit(static_cast<Op>(999)); }), Contains("no instruction 999"));
  CHECK_THAT(error_of([](auto, Code& code) { code.at("elsewhere"); }), Contains("not a view into the source"));
  CHECK_THAT(error_of([](auto, Code&) { throw std::runtime_error("Oops."); }), Contains("Oops."));
}

TEST_CASE("Each public instruction checks its inputs, both in code and as a word") {
#define LW_ITEM(name) Op::name,
  for (const Op op : {LW_API_OPS(LW_ITEM)}) {
#undef LW_ITEM
    if (op == Op::PushNull) continue;
    Language toy =
        language([op](std::string_view source, Code& code) { source.empty() ? code.emit(op) : code.call(source); });
    toy.words.push_back({"word", "", "", op});
    Engine engine("toy", {toy});
    for (const std::string_view source : {"", "word"}) {
      while (engine.stack().depth() > 0) engine.stack().pop_as_text();
      CHECK(engine.run(source).error.value().kind == Error::Kind::Range);
      for (const std::string_view text : {"a", "b", "c"}) engine.stack().push_string(text);
      const Result result = engine.run(source);
      CHECK((!result.error || result.error->kind == Error::Kind::Type));
    }
  }
}

TEST_CASE("The example dialects keep to their sizes") {
  const auto lines = [](const std::string& path) {
    std::ifstream file(LW_SOURCE_DIR "/docs/examples/" + path);
    REQUIRE(file);
    return std::count(std::istreambuf_iterator<char>(file), {}, '\n');
  };
  CHECK(lines("tally/tally.cpp") <= 100);
  CHECK(lines("calc/calc.cpp") <= 300);
  CHECK(lines("lambda/lambda.cpp") <= 200);
}

TEST_CASE("Deep nesting is an error in the example dialects") {
  CHECK_THAT(shell("yes [ | head -100000 | tally"), Contains("Nesting is deeper than the limit"));
  for (const std::string opener : {"(", "-", "f(", "while true {", "if true {} else"})
    CHECK_THAT(shell("yes -- '" + opener + "' | head -100000 | calc"), Contains("nested too deeply"));
}

TEST_CASE("An added dialect gets every tool") {
  struct Sample {
    std::string command, program, lines_at_the_repl;
  };
  const Sample sample =
      GENERATE(Sample{"tally", ": square dup * ;\n7 square .\n", ": square\ndup * ;\noops\n7 square .\n"},
               Sample{"calc", "fn square(x) { return x * x; }\nprint(square(7));\n",
                      "fn square(x) {\nreturn x * x; }\noops;\nprint(square(7));\n"});
  const std::string file = "main." + sample.command;
  const test::Folder folder;
  folder.write(file, sample.program);
  folder.write("typed", sample.lines_at_the_repl);
  const auto tool = [&](const std::string& arguments) {
    const conform::Outcome outcome = folder.shell(sample.command + " " + arguments + " 2>&1");
    CHECK(outcome.status == 0);
    return outcome.output;
  };
  CHECK(tool(file) == "49\n");
  CHECK_THAT(tool("-i < typed"), Contains("<repl>:3:1") && Catch::EndsWith("49\n"));
  CHECK_THAT(tool("-c " + file), Contains("Syntax OK"));
  CHECK_THAT(tool("tokens " + file), Contains("definition") && Contains("number"));
  CHECK_THAT(tool("ir " + file), Contains("square at " + file) && Contains("Multiply"));
  CHECK_THAT(tool("trace " + file), Contains("7 7") && Contains("49"));
  CHECK_THAT(tool("words"), Contains("Print a value on a line"));
  CHECK_THAT(tool("dialects"), Contains("." + sample.command) && Contains(".plorth"));
  folder.write("commands", "break square\ncontinue\nstep\nback\nwhere\ncontinue\n");
  CHECK_THAT(tool("debug " + file + " < commands"), Contains(file + ":2:") && Contains("49"));
}

TEST_CASE("The debugger tells a local of an added dialect from a word") {
  CHECK_THAT(shell(R"(printf 'break f\nc\ns\nwhy x\nwhy f\n' | calc debug -e 'fn f(x) { return x; } f(1);')"),
             Contains("a local from -e:1:6") && Contains("a word defined at -e:1:4"));
}

TEST_CASE("The debugger shows the locals of an added dialect, and knows its syntax") {
  CHECK_THAT(shell(R"(printf 's 6\nt\nwhy 2\n' | calc debug -e 'fn f(n){ let k = 2; return n*k; } print(f(3));')"),
             Contains("  n = 3\n  k = 2\n") && Contains("=> the syntax"));
  CHECK_THAT(shell("calc tokens -e 'print(1); )'; echo status $?"), Contains("number") && Contains("status 1"));
}

TEST_CASE("A command's name is only its default dialect") {
  CHECK(shell("echo '7 println' > a.plorth; echo '8 .' > b; tally a.plorth; tally b") == "7\n8\n");
  CHECK(shell("echo '<p>Hello' > a.html; tally a.html; echo $?") == "0\n");
  CHECK_THAT(shell("tally --help"), Contains("tally trace") && !Contains("lw trace"));
}

}  // namespace lw::api
