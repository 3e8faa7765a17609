#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace lw::test {

TEST_CASE("Hot code is optimised, unless the optimiser is off") {
  const bool is_on = GENERATE(true, false);
  Machine machine("plorth", is_on ? Options{} : unoptimised());
  machine.run(": f 1 + ; 0" + repeat(" f", 100));
  const Procedure& f = *machine.interpreter.scope().binding(machine.runtime.symbol("f")).meaning.procedure;
  CHECK((f.optimised != nullptr) == is_on);
}

TEST_CASE("A change of meaning reaches a hot loop at once") {
  const auto [change, expected] = GENERATE(table<std::string, std::string>({
      {": step 10 + ;", "5500"},
      {"7 'size' const", "4000"},
      {": size 2 ;", "1500"},
      {": 0 3 ;", "2500"},
      {": if 2drop ;", "500"},
  }));
  CHECK(output_of("plorth", "1 'size' const : step true ( size + 0 + ) if ; : maybe dup 500 = ( " + change +
                                " ) if ; 0 0 ( maybe swap step swap 1 + ) 1000 times drop print") == expected);
}

TEST_CASE("A prototype that appears later takes a global word over in hot code") {
  CHECK(output_of("plorth",
                  ": f dup ; ( 1 f 2drop ) 100 times {} ( 'mine' ) 'dup' rot ! {'__proto__': drop} f print") == "mine");
}

TEST_CASE("A hot call site that meets a new kind of value looks its word up again") {
  CHECK(output_of("plorth",
                  ": f length nip ; : g + ; ( [1] f 1 g drop ) 100 times 'abc' f print "
                  "{'__proto__': {'length': 9}} f print 'a' 'b' g print") == "39ab");
}

TEST_CASE("An error in inlined code has the backtrace of plain code") {
  const std::string program = ": inner 1 + ;\n: outer dup 99 = ( 'a' inner ) if ;\n0 ( outer 1 + ) 200 times";
  const std::string expected =
      "main:1:11: Type error: Expected number, got string instead.\n"
      "  : inner 1 + ;\n"
      "            ^\n"
      "backtrace:\n"
      "  in inner at main:1:11\n"
      "  in a quote at main:2:24\n"
      "  in outer at main:2:32\n"
      "  in a quote at main:3:5\n"
      "  in the top level at main:3:21\n";
  CHECK(run("plorth", program).error == expected);
  CHECK(run("plorth", program, unoptimised()).error == expected);
}

TEST_CASE("A word that is called right after its redefinition has its new meaning") {
  CHECK(output_of("plorth",
                  ": f 1 ; : run dup 50 = [( : f 2 ; ), ( )] extract swap if-else f print ; 0 ( run 1 + ) 52 times") ==
        repeat("1", 50) + "22");
}

}  // namespace lw::test
