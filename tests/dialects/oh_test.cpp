#include <catch2/catch.hpp>

#include "tests/support/command.hpp"
#include "tests/support/run.hpp"

namespace lw::test {

using Catch::Contains;

TEST_CASE("Discarded cycles and compiled code hold flat memory") {
  const std::string loop =
      GENERATE("5000000 { drop (0) dup dup .0! drop } times", "1000000 { \" 1 + drop\" + eval-string } times",
               "200000 { drop (: f 1 ; f drop) eval } times",
               "recursive tick bind n if n then timeout 1 n 1 - tick end end ; 200000 tick");
  INFO(loop);
  CHECK(run("oh", loop, {.limits = {.memory_bytes = 8U << 20U}, .virtual_time = 1e9}) == Result{});
}

TEST_CASE("A hundred thousand units can wait at once") {
  CHECK(run("oh",
            "declare n wait : job promise timeout 5 1 resolve end end increment n ; no-wait\n"
            "100000 { drop job } times timeout 9 n log end") == Result{"100000\n", ""});
}

TEST_CASE("Hot code can wait, and its plain caller goes on") {
  CHECK(output_of("oh",
                  "declare n wait : job 3 { promise 1 resolve end + increment n } times ; no-wait\n"
                  ": start job ; 100 { drop start } times n log timeout 1 n log end") == "0\n600\n");
}

TEST_CASE("An error in a timer or an immediate word has its place and a backtrace") {
  CHECK_THAT(run("oh", ": bad drop ;\ntimeout 1 bad end").error,
             Catch::StartsWith("main:1:7: Range error: Stack underflow.") &&
                 Catch::EndsWith("  in bad at main:1:7\n  in a timer at main:2:11\n"));
  CHECK_THAT(run("oh", ": bad drop ; immediate 0\n1 bad").error,
             Catch::EndsWith("  in bad at main:1:7\n  in the compile step at main:2:3\n"));
}

TEST_CASE("oh source may nest to the limit, and no further") {
  const auto [opener, closer] =
      GENERATE(table<std::string, std::string>({{"(", ")"}, {"{", "}"}, {"block ", " end"}, {"if 1 then ", " end"}}));
  CHECK(run("oh", repeat(opener, max_nesting) + "1" + repeat(closer, max_nesting)).error.empty());
  CHECK_THAT(run("oh", repeat(opener, max_nesting + 1) + "1" + repeat(closer, max_nesting + 1)).error,
             Contains("Nesting"));
}

TEST_CASE("Endless compile-time recursion is an error") {
  CHECK_THAT(run("oh", ": again `again` eval-string ; immediate 0 again").error, Contains("overflow"));
  CHECK_THAT(run("oh", "(0) dup dup .0! @").error, Contains("Nesting"));
}

TEST_CASE("oh's REPL reads on while something is open, shows the stack, and runs timers while it waits") {
  const Folder home;
  Terminal terminal(home, {"-d", "oh"});
  terminal.answer("oh:1:0> ", ": twice\n");
  terminal.answer("oh:2:0* ", "2 * ; 21 twice\n");
  terminal.expect("[ 42 ]");
  terminal.answer("oh:3:1> ", "block 1 :n oops end\n");
  terminal.answer("oh:4:1> ", "timeout 50 100 * log end\n");
  terminal.expect("4200");
}

TEST_CASE("A short slice of a list does not keep the other items alive") {
  CHECK(run("oh",
            "() bind slices 100 { drop () bind items 500 { drop items 'x (1000) --repeat 1 list ~~push } times\n"
            "slices items (0 65) --slice 1 list ~~push } times slices.length log",
            {.limits = {.memory_bytes = 24U << 20U}}) == Result{"100\n", ""});
}

}  // namespace lw::test
