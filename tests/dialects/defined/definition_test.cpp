// Mistakes in a definition. In each text, a `~` stands before the place that the error must point at.
#include <catch2/catch.hpp>

#include "core/report.hpp"
#include "tests/support/defined.hpp"

namespace lw::test {
namespace {

using Mistakes = std::initializer_list<std::pair<std::string, std::string>>;

/// The report, from reading the definition or else from running the program.
std::string report_on(const std::string& definition, const std::string& program) {
  defined::LanguageList list(built_in_dialects());
  try {
    const std::string_view name = list.add(Source::make("test.lang", definition), "").name;
    return Machine(name, {}, list.all()).run(program).error;
  } catch (const Error& error) {
    return report(error);
  }
}

void check_mistake(std::string definition, const std::string& message) {
  CAPTURE(definition);
  const std::size_t offset = definition.find('~');
  const Position place = Source::make("", definition.erase(offset, 1))->position(offset);
  const std::string text = report_on(definition, "a");
  CHECK_THAT(text, Catch::StartsWith(fmt::format("test.lang:{}:{}: ", place.line, place.column)));
  CHECK_THAT(text, Catch::Contains(message));
}

void check_mistakes(Mistakes mistakes, const std::string& before = "") {
  for (const auto& [text, message] : mistakes) check_mistake(definition_of(before + text), message);
}

}  // namespace

TEST_CASE("Mistakes in a definition's first lines") {
  for (const auto& [definition, message] : Mistakes{
           {"~", "make `lang 1' its first line"},
           {"# A comment.\n~language a .a", "A definition starts with the version of its notation."},
           {"lang~", "Expected the version of the notation, but the declaration ends here."},
           {"lang ~2", "This lw reads version 1 of the notation, and not 2."},
           {"lang ~1\nP = 'a'", "The language has no name."},
           {"lang 1\nlanguage a ~a", "Expected the extension of its files, with a dot, but found `a'."},
           {"lang 1\nlanguage a .a\n~language b .b", "A file defines just one language."},
           {"lang 1\nlanguage ~a .a\np = 'a'", "The grammar has no rule for a whole program."},
           {"lang 1\nlanguage ~plorth .a\nP = 'a'", "`plorth' belongs to the dialect plorth."},
           {"lang 1\nlanguage a ~.oh\nP = 'a'", "`.oh' belongs to the dialect oh."},
       })
    check_mistake(definition, message);
}

TEST_CASE("Mistakes in declarations") {
  check_mistakes(
      {
          {"~number real", "`numbers`"},
          {"~Sum 'a'", "a rule has `=' after its name"},
          {"~numbers whole", "`numbers' takes one of these: `real', `integer real'."},
          {"~falsy null", "`falsy' takes one of these"},
          {"tail-calls ~yes", "Expected the end of this declaration, but found `yes'."},
          {"show ~nil \"a\"", "`show' takes one of these: null"},
          {"show null ~nil", "Expected its text, in double quotes"},
          {"~/ 'b'", "to go on with the rule above, indent this line"},
          {"prelude ~\"\"\" a", "These quotes are never closed."},
          {"prelude \"\"\" ~b \"\"\"", "Expected `a', but found `b'."},
          {"prelude (add 1 null) ~)", "Expected a capture, a text, a list or a form"},
          {"prelude ~(throw 7)", "Value error: 7"},
          {"function f [a ~a] => a", "`a' is captured twice."},
          {"function f [a...] => (list ~a...)", "A parameter has no value yet"},
          {"function f [~'a'] => 1", "Expected `]'"},
          {"macro ~m => 1", "Expected a pattern, which is a form or a list"},
          {"macro (m a... b~...) => 1", "Only one part of a pattern's list or form can repeat."},
          {"macro (m) ~1", "Expected `=>', but found `1'."},
          {"macros m in ~cobol \"\"\" \"\"\"", "There is no dialect `cobol'."},
          {"macros ~m in plorth \"\"\" : n ; \"\"\"", "The code does not define `m'."},
          {"macros m in plorth ~m", "Expected code between triple quotes"},
          {"macros m in plorth \"\"\" 1 ~nonsense \"\"\"", "nonsense"},
      },
      "P = 'a' => null\n");
}

TEST_CASE("Mistakes in rules") {
  check_mistakes({
      {"P = ~Statment\nStatement = 'a'", "There is no rule `Statment'."},
      {"P = ~print", "write 'print' in quotes for the text itself"},
      {"P = 'a'\n~P = 'b'", "The rule `P' is defined twice."},
      {"P = t\nt = ~Q\nQ = 'a'", "A token cannot hold the phrase `Q'."},
      {"P = 'a' ~space 'b'", "This can never match, since a phrase skips spaces and comments."},
      {"P = 'a' ~' ' 'b'", "make the rule a token"},
      {"P = ('a' / ~comment)*\ncomment = '#'", "This can never match"},
      {"P = t\nt = ~indent", "Only a phrase can use `indent'."},
      {"P = 'a' ~Q*\nQ = 'b'?", "This would loop for ever, since what it repeats can match empty text."},
      {"P = ~('a'?) ** ''", "This would loop for ever"},
      {"P = ~(!'a')+", "This would loop for ever"},
      {"P = 'a'\n~comment = 'b'*", "This would loop for ever"},
      {"P = ~P 'a'? / 'b'", "it can match its own rule and nothing more"},
      {"P = 'a' Q\n~Q = '(' Q ')'", "`Q' can never match"},
      {"P = ~P '+' P %left P '*' P / 'a'", "This operator needs a level"},
      {"P = ~%middle P '+' P", "Expected %left, %right or %nonassoc"},
      {"P =~\nQ = 'a'", "to go on with it, indent the next line"},
      {"P = 'a' ~| 'b'", "write `/' between alternatives"},
      {"P = a:'a' ~-> a", "write `=>' before a template"},
      {"P = 'a'\n Q ~= 'b'", "a rule starts a line, with no space before its name"},
      {"P = ~'a", "This quote is not closed on its line."},
      {"P = ~[a", "This set is not closed on its line."},
      {"P = ~[z-a]", "A range in this set runs backwards."},
      {"P = 'a~\\d'", "There is no such escape."},
      {"P = ('a' 'b'~", "it would close this"},
      {"P = ('a' ~=> 1)", "only a whole alternative has a template"},
      {"P = ~a:'a'", "No template uses this capture."},
      {"P = a:'a' ~a:'b' => a", "`a' is captured twice."},
      {"P = ~null:'a' => 1", "`null' is a constant, and cannot name a capture."},
      {"P = (~a:'a' / 'b') => a", "Another choice would leave this capture unbound."},
      {"P = !(~a:'a') => a", "A lookahead takes no text"},
      {"P = 'a' ** (~a:',') => a", "A separator cannot be captured."},
      {"P = t\nt = (~a:'a')* => a", "In a token, a capture cannot be inside a group."},
  });
}

TEST_CASE("Mistakes in templates") {
  check_mistakes(
      {
          {"~b", "Nothing here is captured as `b'."},
          {"~(prnt a)", "There is no form `prnt'."},
          {"~(frobnicate a)", "write (call (built-in 'frobnicate') ...)"},
          {"~(if a)", "This has too few parts for `(if test then else?)'."},
          {"~(not a a)", "This has too many parts for `(not value)'."},
          {"~(sqrt)", "This has too few parts for `(sqrt x)'."},
          {"(define ~(add 1 2) a)", "Part 1 of `(define NAME value)' must be a text, but it is the form `add'."},
          {"(function a ~'x')", "must be a list, but it is a text."},
          {"(list [a]~...)", "Nothing before this `...' was captured in a repetition."},
          {"a~...", "`...' needs a list or a form around it."},
          {"(list a~]", "Expected `)', but found `]'."},
      },
      "P = a:'a' => ");
}

TEST_CASE("Wrong forms that only a program brings out") {
  const Mistakes mistakes{
      {"~(function 'f' a)", "Part 2 of `(function NAME [parameters] body...)' must be a list, but it is a text."},
      {"~(add none...)", "This has too few parts for `(add a b)'."},
      {"(list ~a...)", "`...' needs a list here, and this is not one."},
      {"~(let [a])", "`let' needs lists such as [NAME value]."},
      {"~(object [a])", "`object' needs lists such as [NAME value]."},
      {"~(sections [])", "`sections' needs lists such as [NAME body...]."},
      {"~(function a [(rest a) 'b'])", "Each parameter must be a text"},
      {"~(class a [a a])", "A class has at most one parent."},
      {"~(at-most a [] \"\")", "The count must be a whole number."},
      {"~(is 1 a)", "There is no type `a'."},
      {"~(library a)", "The common library has no word `a'."},
      {"~(built-in a)", "The prelude does not define `a'."},
      {"~(instruction 'Jump')", "There is no instruction `Jump' that needs no operand."},
      {"~(instruction 'Add' 1)", "Give it no inputs, or all those of one that has one result."},
      {"(add 1 ~(push 2))", "`push' cannot follow another operand"},
      {"~(m a a)\nmacro (m x) => x", "No macro takes this `m'"},
      {"(m)\nmacro (m) => ~(m)", "This macro never stops expanding."},
      {"(m [a] [a a])\nmacro (m [x...] [y...]) => (list ~[x y]...)", "lists of different lengths"},
      {"(m)\nmacros ~m in plorth \"\"\" : m drop ; \"\"\"", "This macro left no tree on the stack."},
      {"(m)\nmacros ~m in plorth \"\"\" : m {} ; \"\"\"",
       "This macro gave a value of type object, which is not a tree."},
      {"(m)\nmacros ~m in plorth \"\"\" : m [1] ; \"\"\"", "an array that does not start with the name of a form"},
      {"(m)\nmacros ~m in plorth \"\"\" : m [\"add\"] ; \"\"\"", "This has too few parts"},
  };
  const std::string rule = "P = a:'a' none:'b'* => ";
  check_mistakes(mistakes, rule);
  CHECK_THAT(report_on(definition_of(rule + "(is 1 a)"), " a"),
             Catch::Contains("main:1:2: note: it was made for this"));
}

TEST_CASE("A definition may nest 1,000 deep, and no deeper") {
  const auto [before, opener, middle, closer] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"P = Q => null\nQ = ", "('' ", "'a'", ")+"},
      {"P = 'a' => ", "(not ", "1", ")"},
      {"P = 'a' => null\nmacro ", "[", "x", "]"},
  }));
  const std::string after = before.ends_with("macro ") ? " => x" : "";
  CHECK(report_on(definition_of(before + repeat(opener, 1000) + middle + repeat(closer, 1000) + after), "a").empty());
  CHECK_THAT(report_on(definition_of(before + repeat(opener, 1001) + middle + repeat(closer, 1001) + after), "a"),
             Catch::Contains("Nesting is deeper than the limit of 1000 levels."));
}

}  // namespace lw::test
