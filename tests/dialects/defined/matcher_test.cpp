#include "dialects/defined/matcher.hpp"

#include <catch2/catch.hpp>

#include "dialects/defined/language.hpp"
#include "tests/support/defined.hpp"
#include "tests/support/generator.hpp"

namespace lw::test {
namespace {

using defined::Grammar;
using defined::Index;
using defined::Term;

/// Each token that a match has taken, as its term and its end.
using Tokens = std::vector<std::pair<Index, std::size_t>>;

/// The definition of a PEG, with no memory and no looking ahead at first bytes.
class PlainMatcher {
 public:
  struct Found {
    std::size_t end;
    Tokens tokens = {};
  };
  using Attempt = std::optional<Found>;

  PlainMatcher(const Grammar& grammar, std::string_view text) : grammar_(grammar), text_(text) {}

  Attempt match(Index index, std::size_t position) {
    const Term& term = grammar_.terms[index];
    switch (term.kind) {
      case Term::Kind::Sequence: return sequence(term, position);
      case Term::Kind::Repetition: return repetition(term, position);
      case Term::Kind::Choice:
        for (const defined::Item& item : term.items) {
          if (Attempt found = match(item.term, position)) return found;
        }
        return {};
      case Term::Kind::Lookahead:
      case Term::Kind::NegativeLookahead:
        return match(term.items[0].term, position).has_value() == (term.kind == Term::Kind::Lookahead)
                   ? Attempt(Found{position})
                   : Attempt();
      default: return after_spaces(index, position);
    }
  }

 private:
  Attempt after_spaces(Index index, std::size_t position) {
    const Term& term = grammar_.terms[index];
    const std::size_t start =
        term.is_in_token ? position : std::min(text_.find_first_not_of(' ', position), text_.size());
    const bool is_rule = term.kind == Term::Kind::Reference;
    Attempt found = is_rule ? rule(term.rule, start) : terminal(term, start);
    if (found && found->end == start) found->end = position;
    if (found && !term.is_in_token && (!is_rule || grammar_.rules[term.rule].is_token))
      found->tokens = {{index, found->end}};
    return found;
  }

  [[nodiscard]] Attempt terminal(const Term& term, std::size_t start) const {
    const std::string_view rest = text_.substr(start);
    if (term.kind == Term::Kind::Literal)
      return rest.starts_with(term.text) ? Attempt(Found{start + term.text.size()}) : Attempt();
    return !rest.empty() && term.characters.has(static_cast<char32_t>(rest.front())) ? Attempt(Found{start + 1})
                                                                                     : Attempt();
  }

  Attempt rule(Index index, std::size_t start) {
    const auto [entry, is_new] = seeds_.try_emplace({index, start});
    if (!is_new) return entry->second;
    Attempt& seed = entry->second;
    seed = match(grammar_.rules[index].body, start);
    const auto grows = [&](const defined::Rule::Growth& growth) {
      const Attempt longer = match(growth.term, start);
      const bool is_longer = longer && longer->end > seed->end;
      if (is_longer) seed = longer;
      return is_longer;
    };
    const auto& growths = grammar_.rules[index].growths;
    while (seed && std::any_of(growths.begin(), growths.end(), grows)) {
    }
    return seeds_.extract(entry).mapped();
  }

  bool extend(Found& whole, Index term) {
    const Attempt part = match(term, whole.end);
    if (!part) return false;
    whole.end = part->end;
    whole.tokens.insert(whole.tokens.end(), part->tokens.begin(), part->tokens.end());
    return true;
  }

  Attempt sequence(const Term& term, std::size_t position) {
    Found whole{position};
    for (const defined::Item& item : term.items) {
      if (!extend(whole, item.term)) return {};
    }
    return whole;
  }

  Attempt repetition(const Term& term, std::size_t position) {
    Found whole{position};
    if (!extend(whole, term.items[0].term)) return term.is_optional ? Attempt(whole) : Attempt();
    while (!term.is_single && extend(whole, term.items[1].term)) {
    }
    return whole;
  }

  const Grammar& grammar_;
  std::string_view text_;
  std::map<std::pair<Index, std::size_t>, Attempt> seeds_;
};

class GrammarGenerator : public Generator {
 public:
  using Generator::Generator;

  std::string rules() {
    std::string text = "Program = (A / B / any)* / C\n";
    if (below(2) == 0) text = "Program = A \"!\" / B \"!\" / C\n";
    for (const char* name : {"A", "B", "C", "t", "u"}) {
      is_token_ = *name >= 'a';
      text += fmt::format("{} = {}", name, sequence(2));
      for (std::size_t more = below(3); more > 0; --more) text += " / " + sequence(2);
      text += '\n';
    }
    return text;
  }

  std::string input() {
    std::string text;
    for (std::size_t length = below(8); length > 0; --length) text += one_of({"+", "+", "-", "-", "a", " "});
    return text;
  }

 private:
  std::string sequence(int depth) {
    std::string text = item(depth);
    for (std::size_t more = below(3); more > 0; --more) text += " " + item(depth);
    return text;
  }

  std::string item(int depth) {
    std::string text = one_of({"", "", "", "", "", "", "", "", "!", "&"});
    if (depth > 0 && below(6) == 0) {
      text += "(" + sequence(depth - 1);
      text += " / " + sequence(depth - 1) + ")";
    } else if (below(5) < 2) {
      text += is_token_ ? one_of({"t", "u"}) : one_of({"A", "B", "C", "A", "B", "t"});
    } else {
      text += one_of({"\"+\"", "\"-\"", "\"+-\"", "[+a]", "[^-]", "any", "any"});
    }
    return text + one_of({"", "", "", "", "", "", "", "", "?", "*", "+", " ** \"-\""});
  }

  bool is_token_ = false;
};

void list_tokens(const Grammar& grammar, const defined::ParseTree& tree, Index index, Tokens& tokens) {
  const defined::ParseNode& node = tree.nodes[index];
  if (node.term != defined::ParseNode::further_rounds) {
    const Term::Kind kind = grammar.terms[node.term].kind;
    if (kind <= Term::Kind::Reference) return tokens.push_back({node.term, node.end});
  }
  for (const Index child : tree.children_of(node)) list_tokens(grammar, tree, child, tokens);
}

std::unique_ptr<const defined::Language> language_of(const std::string& rules) {
  return defined::read_language(Source::make("test.lang", definition_of(rules)));
}

/// Tells whether any of it matches.
bool compare_matchers(const Grammar& grammar, const Source& input, Runtime& runtime) {
  const PlainMatcher::Attempt expected = PlainMatcher(grammar, input.text()).match(grammar.start, 0);
  defined::Expectations expectations(grammar);
  for (defined::Expectations* careful : {static_cast<defined::Expectations*>(nullptr), &expectations}) {
    defined::Matcher matcher(grammar, input, runtime, careful);
    const defined::Match match = matcher.run(grammar.start, 0);
    REQUIRE(static_cast<bool>(match) == expected.has_value());
    if (!expected) continue;
    Tokens tokens;
    list_tokens(grammar, matcher.tree(), match.node, tokens);
    REQUIRE(match.end == expected->end);
    REQUIRE(tokens == expected->tokens);
  }
  return expected.has_value();
}

}  // namespace

TEST_CASE("Both passes of the matcher agree with a plain PEG on generated grammars") {
  Machine machine("plorth");
  int inputs = 0;
  int matches = 0;
  int left_recursive = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    GrammarGenerator generator(seed);
    const std::string rules = generator.rules();
    std::unique_ptr<const defined::Language> language;
    try {
      language = language_of(rules);
    } catch (const Error&) {
      continue;  // It would loop, or can never match.
    }
    left_recursive += language->grammar.rules[1].cycle != defined::none ? 1 : 0;
    for (int round = 0; round < 12; ++round, ++inputs) {
      const SourcePtr input = Source::make("main", generator.input());
      INFO("seed " << seed << "\n" << rules << "`" << input->text() << "'");
      matches += compare_matchers(language->grammar, *input, machine.runtime) ? 1 : 0;
    }
  }
  CHECK(left_recursive > 20);
  CHECK(matches > inputs / 4);
  CHECK(matches < inputs);
}

TEST_CASE("Twice the text takes twice the matcher's steps") {
  const auto [rules, opener, closer] = GENERATE(table<std::string, std::string, std::string>({
      // Without a memory, these take exponential time.
      {"Program = '(' Program ')' '!' / '(' Program ')' '?' / '(' Program ')' / ''", "(", ")"},
      {"Program = Sum\nSum = Atom '+' Sum / Atom '-' Sum / Atom\nAtom = '(' Sum? ')'", "(", ")"},
      // These would scan the rest again from each position.
      {"Program = ('.'* '!' / '.')*", ".", ""},
      {"Program = ('.' ++ ',' '!' / any)*", ".,", ""},
      {"Program = (('.' newline)* '!' / '.' newline)*", ".\n", ""},
      {"Program = (long / any)*\nlong = ('.' ',')* '!'", ".,", ""},
      {"comment = '<' (!'>' any)* '>'\nProgram = '<'*", "<", ""},
      {"Program = Program '.' / '.'", ".", ""},
      {"Program = Call / '.'\nCall = Program '.'", ".", ""},
  }));
  CAPTURE(rules);
  Machine machine("plorth");
  const auto language = language_of(rules);
  const auto steps_for = [&](const std::string& text) {
    const SourcePtr input = Source::make("main", text);
    defined::Matcher matcher(language->grammar, *input, machine.runtime);
    REQUIRE(matcher.match_program());
    return matcher.steps();
  };
  CHECK(steps_for(repeat(opener, 400) + repeat(closer, 400)) * 10 <
        steps_for(repeat(opener, 200) + repeat(closer, 200)) * 21);
}

TEST_CASE("Levels of precedence group operators") {
  const Defined language(definition_of(R"lang(
Program = e:E => (write e)
E = %nonassoc a:E '<' b:E   => (text "(" a "<" b ")")
    %left     a:E '-' b:E   => (text "(" a "-" b ")")
    %right    '-' a:E       => (text "(-" a ")")
    %right    a:E '^' b:E   => (text "(" a "^" b ")")
    %left     a:E '!'       => (text "(" a "!)")
            / d:digit       => (string d)
            / '(' E ')')lang"));
  CHECK(language.run("1-2-3 < 4^5^6").output == "(((1-2)-3)<(4^(5^6)))");
  CHECK(language.run("- -1^2!! - -(3-4)").output == "((-(-(1^((2!)!))))-(-(3-4)))");
  CHECK(first_line(language.run("1<2<3").error) ==
        "main:1:4: Syntax error: Expected an operator or the end of the file, but found `<'.");
}

TEST_CASE("Rules may be left-recursive through each other, whichever is tried first") {
  const Defined language(definition_of(R"lang(
Program = c:Call '!' => (write c) / v:Value '.' ';' => (write v)
Value   = c:Call '?' => (text "(" c "?)") / 'a' => "a"
Call    = v:Value '.' => (text "(" v ".)"))lang"));
  CHECK(language.run("a.?.!").output == "(((a.)?).)");
  CHECK(language.run("a.?.;").output == "((a.)?)");
}

TEST_CASE("Keywords are whole tokens, and only hard ones are reserved") {
  const Defined language(definition_of(R"(
name    = letter+
Program = Item*
Item    = 'if' => (write "K") / "go" '!' => (write "S") / '<' => (write "L") / '<=' => (write "E")
        / n:name => (write (string n)) / '=' n:name => (write (string n)))"));
  CHECK(language.run("if iffy go! go gone <= < =go").output == "KiffySgogoneELgo");
  CHECK(first_line(language.run("=if").error) == "main:1:2: Syntax error: Expected a name, but found `if'.");
}

TEST_CASE("Indentation makes blocks") {
  const Defined language(definition_of(R"(
comment = '#' [^\n]*
Program = s:Line ** align => (write s...)
Lines   = s:Line ++ align => (text s...)
Line    = ':' indent s:Lines => (text "<" s ">") / d:digit => (string d))"));
  CHECK(language.run("\n1\n:\n  2 # two\n\n # aside\n  :\n  \t3\n4\n\n").output == "1<2<3>>4");
  const auto [program, error] = GENERATE(table<std::string, std::string>({
      {":\n1", "main:2:1: Syntax error: Expected an indented line, but found `1'."},
      {":\n  1\n 2",
       "main:3:2: Syntax error: Expected a line that is indented as one before it or the end of the file, but found "
       "`2'."},
      {"1 2", "main:1:3: Syntax error: Expected the end of the line, but found `2'."},
  }));
  CHECK(first_line(language.run(program).error) == error);
}

TEST_CASE("A rule that goes on after a line end stops at the end of the file") {
  const Defined language(
      definition_of("Lines = newline l:Lines => l / d:digit l:Lines => (do (write (number d)) l) / '' => null"));
  CHECK(language.run("1\n2\n") == Result{"12", ""});
  CHECK(language.run("1") == Result{"1", ""});
}

TEST_CASE("A mistake in a program is reported with what was expected") {
  const auto [program, error] = GENERATE(table<std::string, std::string>({
      {"print 1", "1:8: Syntax error: Expected `;' or an operator, but found the end of the file."},
      {"print 1 + ;", "1:11: Syntax error: Expected an expression, but found `;'."},
      {"var class;", "1:5: Syntax error: Expected a name, but found `class'."},
      {"fun f(a b) {}", "1:9: Syntax error: Expected `,' or `)', but found `b'."},
      {"{\nprint 1;", "2:9: Syntax error: Expected a declaration or `}', but found the end of the file."},
      {"print \"a\nb", "2:2: Syntax error: Expected the rest of the string, but found the end of the file."},
      {"print 1; é", "1:10: Syntax error: Expected a declaration, but found `é'."},
  }));
  CHECK(first_line(lox_language().run(program).error) == "main:" + error);
}

}  // namespace lw::test
