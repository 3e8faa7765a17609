// What each dialect tells the tools about tokens, lookups, its state and values.
#include "runtime/inspect/insight.hpp"

#include <catch2/catch.hpp>

#include "runtime/inspect/observer.hpp"
#include "runtime/task/backtrace.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

/// Each token but a plain word follows the first letter of its kind, and a state follows it when it changes.
std::string tokens_of(std::string_view dialect, std::string code) {
  Machine machine(dialect, {.collection = Collection::AfterEveryAllocation});
  const SourcePtr source = Source::make("main", std::move(code));
  std::string text;
  std::string state = "interpret";
  for (const SourceToken& token : machine.interpreter.dialect().insight().tokens(source, machine.interpreter.scope())) {
    if (!text.empty()) text += ' ';
    const char letter = std::string_view("WNSCBKD").at(static_cast<std::size_t>(token.kind));
    text += token.kind == TokenKind::Word ? std::string(token.span.text())
                                          : fmt::format("{}<{}>", letter, token.span.text());
    if (!token.state.empty() && std::exchange(state, token.state) != token.state) text += '@' + state;
  }
  return text;
}

struct Answers {
  std::string rule;
  std::string stops;
  std::string state;
};

/// Asks at every step, and keeps the answers from the first at which the program is about to run the word.
class Questioner final : public Observer {
 public:
  explicit Questioner(std::string_view word) : word_(word) {}

  void before_step(Task& task) override {
    if (task.step->op == Op::Halt) return;
    const Span span = span_of_step(task);
    if (!span || span.source->name() != "main") return;
    Dialect& dialect = task.scope().dialect;
    const LookupStory story = dialect.insight().explain_lookup(task, span.text());
    const std::vector<StateSection> sections = dialect.insight().describe_state(task);
    if (span.text() != word_ || !answers.rule.empty()) return;

    answers.rule = story.rule;
    for (const LookupStop& stop : story.stops) {
      answers.stops += fmt::format("{} {}{}{}\n", std::string_view("-+x").at(static_cast<std::size_t>(stop.result)),
                                   stop.place, stop.found.empty() ? "" : ": ", stop.found);
    }
    for (const StateSection& section : sections) {
      answers.state += section.title + ":\n";
      for (const std::string& line : section.lines) answers.state += line + '\n';
    }
  }

  Answers answers;

 private:
  static Span span_of_step(const Task& task) {
    return task.step->op == Op::CountCall ? Span{} : current_instruction(task).span;
  }

  std::string_view word_;
};

Answers at_word(std::string_view dialect, const std::string& code, std::string_view word) {
  Questioner questioner(word);
  Machine machine(dialect, {.optimise_after = std::nullopt, .collection = Collection::AfterEveryAllocation});
  machine.runtime.observer = &questioner;
  CHECK(machine.run(code) == run(dialect, code));
  return questioner.answers;
}

std::string shown_top(std::string_view dialect, const std::string& code) {
  Machine machine(dialect);
  CHECK(machine.run(code).error.empty());
  return machine.interpreter.dialect().insight().show(machine.interpreter.task().top());
}

TEST_CASE("tokens come from each dialect's own reader") {
  CHECK(tokens_of("plorth", ": f (1 'a b') ; # no\n{\"k\": [x, 2.5]}") ==
        "K<:> D<f> B<(> N<1> S<'a b'> B<)> K<;> C<# no> B<{> S<\"k\"> B<:> B<[> x B<,> N<2.5> B<]> B<}>");
  CHECK(tokens_of("pjs", "(: {a {b}} 1.5; x.) :f <p/> .k") == "B<(:> S<{a {b}}> N<1.5> K<;> x . B<)> D<:f> B<<p/>> .k");
  CHECK(tokens_of("oh", ": f bind (a b) \"x ; y\" 'z ; --- no ; more\n(if 1) :n") ==
        "K<:> D<f> K<bind> B<(> D<a> D<b> B<)> S<\"x ; y\"> S<'z> K<;> C<--- no ; more> B<(> if N<1> B<)> D<:n>");
  CHECK(
      tokens_of("okami", ": f [1 [dup]]; \\ no\nstr' 'a [b' drop") ==
      "K<:> D<f> B<[> N<1>@compile B<[> dup@postpone B<]> B<]>@compile K<;>@interpret C<\\ no> K<str'> S<'a [b'> drop");
  CHECK(tokens_of("propulsion", ": f [1] ; ' f drop") == "K<:> D<f> B<[> N<1>@compile B<]> K<;>@interpret K<'> f drop");
}

TEST_CASE("a word that reads decides what the tokens are") {
  CHECK_THAT(tokens_of("oh", ": skip read-char read-char ; immediate 0 skip (\" 1"),
             Catch::EndsWith("K<skip> S<(\"> N<1>"));
  CHECK_THAT(tokens_of("okami", ": skip [key key 2drop]; skip [ 1"), Catch::EndsWith("K<skip> S<[> N<1>"));
}

TEST_CASE("a faulty source gives the tokens before the fault") {
  CHECK(tokens_of("plorth", "1 (2 'a") == "N<1> B<(> N<2>");
  CHECK(tokens_of("plorth", repeat("(", 100'000)).size() < 100'000);
  CHECK(tokens_of("pjs", "1 (2 {a") == "N<1> B<(> N<2>");
  CHECK(tokens_of("oh", "1 { \"a") == "N<1> B<{> S<\"a>");
  CHECK(tokens_of("okami", "1 ] 2") == "N<1> B<]>");
  for (const std::string_view dialect : {"oh", "okami", "propulsion"})
    CHECK(tokens_of(dialect, "unheard-of 1") == "unheard-of N<1>");
}

TEST_CASE("Plorth explains a lookup through prototypes") {
  const Answers length = at_word("plorth", ": length 0 ; [1] length println", "length");
  CHECK(length.stops ==
        "+ the array prototype: a built-in word\n"
        "x the file's dictionary: a word defined at main:1:1\n"
        "- the global dictionary\n"
        "- numbers\n");
  CHECK_THAT(length.state, Contains("the array prototype: ") && Contains("length = (0)"));
  CHECK_THAT(at_word("plorth", R"({"__proto__": {"x": 7}} x)", "x").stops,
             Catch::StartsWith("+ prototype 1 of the top value: the value 7\n- the object prototype\n"));
  CHECK_THAT(at_word("plorth", ": 5 6 ; 5", "5").stops, Contains("+ the file's dictionary") && Contains("x numbers"));
}

TEST_CASE("oh explains what a word was bound to when it was compiled") {
  const Answers early = at_word("oh", ": dup 1 ; : f dup ; : dup 2 ; f log", "dup");
  CHECK_THAT(early.rule, Contains("when it compiled main:1:15"));
  CHECK(early.stops ==
        "- inner environment 1\n"
        "+ the file's environment: a word defined at main:1:1\n"
        "x the built-in words: a built-in word\n"
        "- the atom forms\n");
  CHECK_THAT(at_word("oh", "'a log", "'a").stops, Contains("+ the atom forms: a string"));
}

TEST_CASE("oh explains a late lookup by the environments of the moment") {
  const Answers late = at_word("oh", "1 :n defun f :n n: end 2 f log", "n:");
  CHECK_THAT(late.stops,
             Contains("+ inner environment 1: a binding that holds 2") && Contains("x the file's environment"));
  CHECK_THAT(late.state, Contains("inner environment 1:\nn = 2\n") && Contains("n = 1\n"));
}

TEST_CASE("oh shows a call's own bindings") {
  for (const std::string body :
       {": f bind (a b) a b -", "recursive f bind (a b) a b -", "recursive f bind (a b) { a } drop a b -"})
    CHECK_THAT(at_word("oh", body + " ; 5 3 f log", "-").state, Contains("a = 5\nb = 3\n"));
}

TEST_CASE("PJS explains a lookup through the selection") {
  const Answers own = at_word("pjs", "(: 0) :f [object object] sel (: 1) :.f [f] log", "f");
  CHECK(own.stops ==
        "+ the own words of object{} (1 of 2): a word defined at main:1:30\n"
        "+ the own words of object{} (2 of 2): a word defined at main:1:30\n"
        "x the program's global words: a word defined at main:1:1\n"
        "- the built-in words\n");
  CHECK_THAT(own.state, Contains("object{}, own words: f") && Contains("f = (: 0)"));
  CHECK(at_word("pjs", "1 end", "end").stops == "+ the syntax: a syntax word\n");
  CHECK_THAT(at_word("pjs", "svg circle 3 r", "r").stops, Contains("+ the SVG words of <circle>"));
}

TEST_CASE("a compiled cell keeps the entry that it was bound to") {
  for (const std::string_view dialect : {"okami", "propulsion"}) {
    const Answers old = at_word(dialect, ": a [1] ;\n: a [2] ;\n: f [7 a] ;\n: a [3] ; f . .", "a");
    CHECK_THAT(old.stops,
               Catch::StartsWith("x a dictionary entry: a word defined at main:4:1, after this cell was compiled\n"
                                 "- 1 other entry\n"
                                 "+ a dictionary entry: a word defined at main:2:1\n"
                                 "x a dictionary entry: a word defined at main:1:1\n"));
    CHECK_THAT(old.state, Contains("state = interpret") && Contains("back to the interpreter"));
    CHECK_THAT(old.state,
               Catch::Matches(R"([^]*the thread of f:\n.*code field.\n +\d+  lit\n +\d+  7\n> \d+  a\n[^]*)"));
    CHECK_THAT(at_word(dialect, ": f [7] ; f .", "7").stops, Catch::EndsWith("+ numbers: the number 7\n"));
    CHECK(at_word(dialect, ": f [1] ; f .", ";").stops == "+ the thread: a cell that holds `exit`\n");
  }
}

TEST_CASE("values are shown in the dialect's own notation") {
  CHECK(shown_top("plorth", R"([1, 2.0, "a\n", {"k": null}, (dup *)])") == R"([1, 2.0, "a\n", {"k": null}, (dup *)])");
  CHECK(shown_top("oh", "(1 nil (a))") == R"((1 nil ("a")))");
  CHECK(shown_top("pjs", "[1 {a} #t (: dup *) <p/>]") == "[1 {a} #t (: dup *) <p>]");
  CHECK(shown_top("okami", "-7") == "-7");
}

TEST_CASE("a large or cyclic value is shown on one short line") {
  CHECK(shown_top("plorth", "'" + repeat("é", 1000) + "'") == '"' + repeat("é", 40) + "...\"");
  CHECK(shown_top("pjs", "[" + repeat("1 ", 1000) + "]").size() < 60);
  CHECK(shown_top("oh", "() bind a a a 1 list ~~push a") == "((((...))))");
}

}  // namespace
}  // namespace lw::test
