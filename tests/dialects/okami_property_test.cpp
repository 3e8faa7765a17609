// Generated programs that patch their own threads and play with the return stack.
#include <catch2/catch.hpp>

#include "tests/support/generator.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

/// Each word is ( n -- n ) and starts with `lit N op`, so there is always something to patch.
class ThreadGenerator : Generator {
 public:
  using Generator::Generator;

  std::string program() {
    std::string text =
        "var: round  var: place  5 const: k  defer: d  ' 1+ ' d is  rsbounds drop 20 - place !\n"
        ": odd^ [dup 1 and] if [rdrop] then ;  : skip [r> 12 + >r];  : again [round @ 1 and] if [r@ >r] then ;\n"
        ": inline [r> dup cell+ >r @ +];  : under [rswap r@ + rswap];\n";
    for (; words_ < 6; ++words_) {
      text += fmt::format(": w{} [{} {}] ", words_, below(9), operation());
      for (std::size_t count = below(4); count > 0; --count) text += piece() + " ";
      text += words_ > 0 && below(5) == 0 ? fmt::format("[{}]-;\n", word()) : ";\n";
    }
    return text + fmt::format(": run [1 0 150] rfor [dup round ! swap w5 {} d dup .] {} [swap 1+] next ; run", word(),
                              patch());
  }

 private:
  std::string operation() { return one_of({"+", "-", "*", "xor"}); }
  std::string word() { return words_ == 0 ? "1+" : fmt::format("w{}", below(words_)); }

  std::string piece() {
    switch (below(12)) {
      case 0: return fmt::format("[dup 2 and] if [{}] else [k +] then", word());
      case 1: return fmt::format("[dup >r {} r> +]", word());
      case 2: return "[0 3] rfor [swap under swap 1+] next";
      case 3: return one_of({"[odd^]", "[again]", "[skip 1000 +]", "[inline] 77 ,"});
      case 4: return one_of({"[rsbounds - +]", "[r@ +]", "[9 >r 9 >r 9 >r 9 >r place @ @ + 2rdrop 2rdrop]"});
      case 5: return fmt::format("{{'}} {} [execute]", word());
      case 6:
      case 7: return words_ == 0 ? "" : patch();
      default: return fmt::format("[{}]", word());
    }
  }

  /// It strikes once when the code is hot, or again and again.
  std::string patch() {
    const std::string when = one_of({fmt::format("{} =", 30 + below(90)), "7 and 0="});
    const std::string target = fmt::format("' {}", word());
    return fmt::format("[round @ {}] if {} then", when,
                       one_of({fmt::format("[round @] {} 8 + {{lit}} [{}]", target, one_of({"!", "c!", "+!"})),
                               fmt::format("{{'}} {} {} 12 + {{lit}} [!]", operation(), target),
                               fmt::format("{{'}} {} {{'}} d [is]", one_of({"1-", "negate", "exit", "w0"})),
                               "[round @] ' k 8 + {lit} [!]", "' + @ {lit} {'} xor [!]",
                               fmt::format("[round @ 100 >] if [0] {} {{lit}} [!] then", target)}));
  }

  std::size_t words_ = 0;
};

}  // namespace

TEST_CASE("Self-modifying okami programs give the same results with and without the optimiser") {
  int completed = 0;
  for (unsigned seed = first_seed(400); seed < first_seed(400) + 400; ++seed) {
    const std::string program = ThreadGenerator(seed).program();
    INFO("seed " << seed << "\n" << program);
    const Result plain = run("okami", program, unoptimised());
    REQUIRE(run("okami", program) == plain);
    REQUIRE(run("okami", program, optimised_after(0)) == plain);
    for (const Options& jit : eager_jit_options()) REQUIRE(run("okami", program, jit) == plain);
    completed += plain.error.empty() ? 1 : 0;
  }
  CHECK(completed > 200);  // Errors are compared too, but most programs should get to run hot.
  CHECK(completed < 400);
}

}  // namespace lw::test
