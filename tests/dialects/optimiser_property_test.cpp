// Generated programs whose words change their meaning, or meet odd values, while a loop runs hot.
#include <catch2/catch.hpp>

#include "tests/support/generator.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

using Choices = std::vector<std::string>;

/// Templates in which N stands for a number, W for an earlier word and B for a body. Each body is ( n -- n ).
struct Grammar {
  std::string dialect;
  std::string preamble;
  std::string definition;  // Of the word `@`.
  Choices simple;
  Choices compound;
  Choices changes;
  std::string when;  // Runs the change `@` in the round R.
  std::string loop;  // Runs `@` 90 times, with the round's number in `turn`.
};

const Grammar plorth{
    "plorth",
    "0 'turn' const 3 'k' const [4, 5, 6] 'items' const {'prototype': {'+': ( drop 1 - )}} new 'odd' const\n",
    ": @ B ;\n",
    {"N +", "N -", "3 * 1023 &", "k +", "dup 'k' const", "turn +", "dup 3 % items @ nip +", "items length nip +",
     ">string length nip", "W", "0.5 + floor", "turn 7 & 0 = ( odd ) ( 2 ) if-else +"},
    {"dup 1 & 0 = ( B ) if", "dup N < ( B ) ( B ) if-else", "( B ) 2 times", "1 ( B ) dip +", "( B ) call",
     "( + B ) items for-each", "dup ( B turn 5 & items @ nip + nip ) ( 2drop drop 1 ) try", "N ( + B ) curry call"},
    {": if drop drop ;", ": dup 1 ;", ": swap ;", ": + * ;", ": w1 N ;", "2.5 'k' const", "'text' 'k' const",
     ": k turn ;", "'abc' 'items' const", "9223372036854775807 'k' const", "{'prototype': {'w2': ( 1 )}} new drop"},
    "turn R = ( @ ) if",
    "1 ( turn 1 + 'turn' const @ dup println ) 90 times"};

const Grammar oh{
    "oh",
    "0 bind turn 3 bind k (4 5 6) bind items (x 1 y 2) object bind o { 1 + } bind f 1 :late\n"
    "recursive down bind (n m) declare z if m 0 > then m set z n z + m 1 - down else n end ;\n",
    ": @ B ;\n",
    {"N +", "N -", "3 * 1024 %", "k +", "dup set k", "turn +", "items turn 3 % get-property +", "items.length +",
     "o.x +", "2 increment o.y o.y +", "f eval", "3 down", "late: +", "W", "dup N < turn and not +"},
    {"if dup 2 % then B end", "if dup N < then B else B end", "2 { + B } times", "items { + B } iterate",
     "block dup :v B v: + end", "0 while dup 2 < do swap B swap 1 + end drop"},
    {"'text set k", "{ drop 'a } set f", "(y 1 x 2) object set o", "1 list set items 1", "'ab set items", "5 set o",
     "o.absent set o", "{ drop drop } set f", "{ 7 } 'late define", "{ * } '+ define `{ 3 + }` eval-string set f",
     "{ 9 } 'if define `{ if + }` eval-string set f"},
    "if turn R = then @ end",
    "1 90 { set turn @ dup log } times"};

const Grammar pjs{
    "pjs",
    "object 0 {n} set 1 {x} set [4 5 6] {items} set dup sel (: 3) :k (: .n) :turn (: 1 +) :.own [its object 0 {n} "
    "set] .=all\n",
    "(: B) :@\n",
    {"N +", "N -", "3 * dup 64 / floor 64 * -", "k +", "turn +", ".items 1 get1 +", ".items 2 nth 2 set drop", ".x +",
     "dup .=x", "own", "(.all sel own)", "W", "1 nth +", "[1 nth] 0 get swap drop +"},
    {"(dup N < -> B)", "(dup N > -> B ; B)", "(: + B) 2 times", "(: B) do",
     "(0 (swap B swap incr dup 2 < while) drop)"},
    {"(: *) :+", "(: -) :.+", "(: drop drop) :times", "(: {text}) :k", "(: 2 *) :.own", "(.all sel (: 5 -) :.own)",
     "(: drop 1) :floor", "{ab} .=items", "(: 9) :w1", "(: 1) :.k", "(: drop 2) :nth"},
    "(turn R = -> @)",
    "1 (: .=n @ log) 90 times"};

class ProgramGenerator : Generator {
 public:
  ProgramGenerator(const Grammar& grammar, unsigned seed) : Generator(seed), grammar_(grammar) {}

  std::string program() {
    std::string text = grammar_.preamble;
    for (; words_ < 4; ++words_) text += expand(grammar_.definition, fmt::format("w{}", words_), 2);
    return text + expand(grammar_.loop, "w3 " + change() + " " + expand("W", "", 0), 0);
  }

 private:
  std::string change() { return expand(grammar_.when, expand(one_of(grammar_.changes), "@", 0), 0); }

  std::string body(int depth) {
    std::string text;
    for (std::size_t count = 1 + below(3); count > 0; --count) {
      const std::size_t kind = below(12);
      text += kind == 0 ? change()
                        : expand(one_of(kind < 6 && depth > 0 ? grammar_.compound : grammar_.simple), "@", depth - 1);
      text += ' ';
    }
    return text;
  }

  std::string expand(std::string_view pattern, const std::string& given, int depth) {
    std::string text;
    for (const char letter : pattern) {
      switch (letter) {
        case '@': text += given; break;
        case 'B': text += body(depth); break;
        case 'N': text += std::to_string(below(50)); break;
        case 'R': text += std::to_string(25 + below(60)); break;
        case 'W': text += words_ == 0 ? "1 +" : fmt::format("w{}", below(words_)); break;
        default: text += letter;
      }
    }
    return text;
  }

  const Grammar& grammar_;
  std::size_t words_ = 0;
};

}  // namespace

TEST_CASE("Generated programs give the same output, errors and backtraces with and without the optimiser") {
  const Grammar& grammar = *GENERATE(&plorth, &oh, &pjs);
  constexpr unsigned programs = 300;
  unsigned hot = 0;
  unsigned failed = 0;
  for (unsigned seed = first_seed(programs); seed < first_seed(programs) + programs; ++seed) {
    const std::string program = ProgramGenerator(grammar, seed).program();
    INFO(grammar.dialect << ", seed " << seed << "\n" << program);
    // A change can make a loop endless, or a text double in each round.
    const Result plain = run(grammar.dialect, program, {.limits = {.memory_bytes = 4U << 20U, .steps = 100'000}});
    if (plain.error.find("--max-") != std::string::npos) continue;
    REQUIRE(run(grammar.dialect, program) == plain);
    REQUIRE(run(grammar.dialect, program, optimised_after(0)) == plain);
    for (const Options& jit : eager_jit_options()) REQUIRE(run(grammar.dialect, program, jit) == plain);
    hot += std::count(plain.output.begin(), plain.output.end(), '\n') > 20 ? 1 : 0;
    failed += plain.error.empty() ? 0 : 1;
  }
  INFO(grammar.dialect);
  CHECK(hot > programs / 2);
  CHECK(failed > 0);
}

}  // namespace lw::test
