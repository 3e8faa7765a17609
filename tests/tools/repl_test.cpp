#include <catch2/catch.hpp>

#include "tests/support/command.hpp"

namespace lw::test {

TEST_CASE("The REPL keeps its stack and words, and reads on while something is open") {
  const Folder home;
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("plorth:1:0> ", ": twice (\n");
  terminal.answer("plorth:2:0* ", "2 * ) call ; 'é' 21 twice\n");
  terminal.answer("plorth:3:2> ", "oops\n");
  terminal.expect("<repl>:3:1:\x1B[0m \x1B[1;31mReference error");
  terminal.answer("plorth:4:2> ", ".s\n");
  terminal.expect("2: 42\r\n1: \"é\"");
  terminal.answer("plorth:5:2> ", ".q\n");
  CHECK(terminal.exit_status() == 0);
}

TEST_CASE("The REPL edits lines, completes words and remembers its history") {
  const Folder home;
  {
    Terminal terminal(home, {"-d", "plorth"});
    terminal.answer("> ", "'abc'\n");
    terminal.answer("plorth:2:1> ", "upper-\t\t");
    terminal.expect("upper-case?");
    terminal.type(" printl\t\x01'x' + \n");
    terminal.expect("ABCX");
    terminal.answer("plorth:3:0> ", "\x04");
    CHECK(terminal.exit_status() == 0);
  }
  Terminal again(home, {"-d", "plorth"});
  again.answer("> ", "\x1B[A\x1B[A println\n");
  again.expect("\nabc\r\n");
}

TEST_CASE("Ctrl-C stops the program or drops the entry, and keeps the REPL") {
  const Folder home;
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("> ", ": seven 7 ; 40 2 + println ( true ) ( ) while\n");
  terminal.expect("42");
  terminal.type("\x03");
  terminal.expect("Interrupted");
  terminal.answer("plorth:2:", ": seven 8 ; (\n");
  terminal.answer("* ", "\x03");
  terminal.answer("> ", "seven 100 * println\n");
  terminal.expect("700");
}

TEST_CASE("-i enters the REPL after the program, also without a terminal") {
  const Folder folder;
  folder.write("a.plorth", ": f 5 ; oops");
  const conform::Outcome outcome = folder.lw({"-i", "a.plorth"}, "( f\n) call print\n[");
  CHECK(outcome.output == "5");
  CHECK_THAT(outcome.errors, Catch::Contains("a.plorth:1:9") && Catch::Contains("<repl>:3:2: Syntax error"));
}

}  // namespace lw::test
