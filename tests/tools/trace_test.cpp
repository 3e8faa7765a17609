#include "tools/workbench/trace.hpp"

#include <catch2/catch.hpp>

#include "tests/support/command.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

using Catch::Contains;
using workbench::TraceEvent;
using Ending = workbench::WordRun::Ending;

/// The words, with calls in braces and output in angles. A ^ marks compile time, a ! failing and a ~ waiting.
std::string outline(std::string_view dialect, const std::string& code) {
  std::string text;
  MemoryHost host;
  workbench::Trace trace(host, 1, [&](const TraceEvent& event) {
    if (!text.empty()) text += ' ';
    if (event.kind == TraceEvent::Kind::Output) {
      text += "<" + event.text + ">";
    } else if (event.kind == TraceEvent::Kind::Leave) {
      text += '}';
    } else {
      (text += event.word.is_compile_time ? "^" : "") += event.word.text();
    }
    if (event.kind == TraceEvent::Kind::Enter) text += '{';
    if (event.word.ending != Ending::Done) text += event.word.ending == Ending::Failed ? '!' : '~';
  });
  Runtime runtime(
      trace, built_in_dialects(),
      {.optimise_after = std::nullopt, .collection = Collection::AfterEveryAllocation, .virtual_time = 100});
  Interpreter interpreter(runtime, dialect);
  try {
    trace.follow(runtime, [&] { interpreter.run(Source::make("main", code)); });
  } catch (const Error&) {
    text += " error";
  }
  return text;
}

}  // namespace

TEST_CASE("A trace nests calls in every dialect") {
  CHECK(outline("plorth", ": f dup ; 2 f print") == ": f dup ; 2 f{ dup } print <2>");
  CHECK(outline("oh", ": f dup ; 2 f log") == "^: 2 f{ dup } log <2\n>");
  CHECK(outline("pjs", "(: dup) :f 2 f log") == "(: dup) :f 2 f{ dup } log <2\n>");
  for (const char* dialect : {"okami", "propulsion"})
    CHECK(outline(dialect, ": f [dup]; 2 f .") == "^: ^; ^2 ^f{ dup ; } ^. <2 >");
}

TEST_CASE("A token is one word each time it runs, however many instructions it makes") {
  CHECK(outline("plorth", "1 [drop] (2) 2 times") == "1 [drop] (2) 2 times{ 2 2 }");
  CHECK(outline("oh", "1 while dup do 1 - end") == "^while 1 dup while 1 - dup while");
  CHECK(outline("oh", "if 1 then 2 else 3 end") == "^if 1 if 2");
  CHECK(outline("oh", "3 lambda :n n: end eval") == "^lambda 3 lambda eval{ :n n: }");
  CHECK(outline("pjs", "1 (dup -> 1 - repeat) [2]") == "1 dup -> 1 - repeat dup -> 2 [2]");
  CHECK(outline("okami", ": two [[1+ 1+]]; : f two ; 0 f") == "^: ^; ^: ^two{ 1+ 1+ ; } ^; ^0 ^f{ two ; }");
}

TEST_CASE("An immediate word and all that it calls are marked as compile time") {
  CHECK(outline("oh", ": m 1 drop ; immediate 0 : f m 2 ; f") == "^: ^immediate ^:{ ^m{ ^1 ^drop } } f{ 2 }");
}

TEST_CASE("A trace follows tricks with the return stack") {
  CHECK_THAT(outline("okami", ": out [r> drop]; : g [out 2]; : f [g 3]; f"),
             Catch::EndsWith("^f{ g{ out{ r> drop ; } } 3 ; }"));
  CHECK_THAT(outline("okami", ": hide [r> swap >r >r]; : f [1 hide r>]; f"),
             Catch::EndsWith("^f{ 1 hide{ r> swap >r >r ; } r> ; }"));
  CHECK_THAT(outline("okami", ": g [1]; : f [execute 2]; ' g f"), Catch::EndsWith("^f{ execute{ 1 ; } 2 ; }"));
}

TEST_CASE("An error ends the words that it leaves") {
  CHECK(outline("plorth", "((oops) call 1) (drop) try 2") ==
        "((oops) call 1) (drop) try{ (oops) call{ oops! }! drop } 2");
  CHECK(outline("plorth", "(oops) call") == "(oops) call{ oops! error");
  CHECK(outline("okami", "1 oops") == "^1 ^oops! error");
}

TEST_CASE("Words that wait end, and the rest runs later") {
  CHECK(outline("pjs", "(: 1 wait 2) :f f 3") == "(: 1 wait 2) :f f{ 1 wait~ }~ 2 3");
  CHECK(outline("oh", "timeout 1 2 end 3") == "^timeout timeout 3 2");
}

TEST_CASE("lw trace follows calls across dialects, and into a page's handlers") {
  const Folder folder;
  folder.write("lib.ok", ": inc [1 +];");
  folder.write("main.plorth", "'./lib.ok' import\n2 inc");
  CHECK_THAT(folder.lw({"trace", "main.plorth"}).output, Catch::EndsWith("2:3     inc\n"
                                                                         "in lib.ok\n"
                                                                         "1:8     │ 1                      <2> 2 1\n"
                                                                         "1:10    │ +                      <1> 3\n"
                                                                         "1:12    │ ;                      <1> 3\n"
                                                                         "        └ inc                    <1> 3\n"));
  const std::string page = LW_SOURCE_DIR "/docs/examples/todo.html";
  CHECK_THAT(folder.lw({"trace", page, "--fire=input=Tea #new", "--fire=click #add"}).output, Contains("\"3 left\""));
}

TEST_CASE("lw trace keeps the program's status, and its JSON takes any bytes") {
  const Folder folder;
  const conform::Outcome exited = folder.lw({"trace", "--json", "-d", "okami", "-e", "255 emit 3 sysexit"});
  CHECK(exited.status == 3);
  CHECK_THAT(exited.output, Catch::StartsWith("{\"event\":\"start\",\"version\":1}\n"));
  CHECK_THAT(exited.output, Contains("\"text\":\"\uFFFD\"") && Contains("\"word\":\"sysexit\""));
  const conform::Outcome failed = folder.lw({"trace", "--json", "-d", "plorth", "-e", "oops"});
  CHECK(failed.status == 1);
  CHECK_THAT(failed.output, Contains("\"ending\":\"failed\"}\n{\"event\":\"error\""));
}

TEST_CASE("lw compare goes on after a program that fails, and needs two") {
  const Folder folder;
  folder.write("a.plorth", "1 (");
  folder.write("b.oh", "6 7 * log");
  const conform::Outcome outcome = folder.lw({"compare", "a.plorth", "b.oh"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.output, Contains("Syntax error") && Contains("│ 42\n") && Contains("words: 4,"));
  CHECK(folder.lw({"compare", "b.oh"}).status == 64);
}

TEST_CASE("lw tokens and lw ir --passes work in every dialect") {
  const auto [dialect, code] = GENERATE(table<std::string, std::string>({{"plorth", "7 1 +"},
                                                                         {"oh", "7 1 +"},
                                                                         {"pjs", "7 1 +"},
                                                                         {"okami", "7 : f [1 +];"},
                                                                         {"propulsion", "7 : f [1 +];"}}));
  const Folder folder;
  CHECK_THAT(folder.lw({"tokens", "-d", dialect, "-e", code}).output, Catch::StartsWith("1:1     number "));
  CHECK_THAT(folder.lw({"ir", "--passes", "-d", dialect, "-e", code}).output,
             Contains("pass: select superinstructions\n- "));
}

TEST_CASE("A trace joins the bytes of a character, and loses none at the end") {
  CHECK(outline("okami", "195 emit 169 emit 195 emit") == "^195 ^emit ^169 ^emit <é> ^195 ^emit <\xC3>");
}

TEST_CASE("lw tokens reports a syntax error after the tokens before it") {
  const auto [dialect, code] =
      GENERATE(table<std::string, std::string>({{"plorth", "1 ] 2 3"}, {"plorth", "1 \"a"}, {"pjs", "1 {a"}}));
  const conform::Outcome outcome = Folder().lw({"tokens", "-d", dialect, "-e", code});
  CHECK(outcome.output == "1:1     number      1\n");
  CHECK_THAT(outcome.errors, Contains("Syntax error"));
  CHECK(outcome.status == 1);
}

}  // namespace lw::test
