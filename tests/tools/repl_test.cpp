#include <catch2/catch.hpp>

#include "runtime/dialect/repl_support.hpp"
#include "tests/support/command.hpp"
#include "tests/support/run.hpp"
#include "tools/cli/repl/pending_entry.hpp"

namespace lw::test {

using Catch::Contains;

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

TEST_CASE("Ctrl-C gives up an open bracket, and the word that was being defined") {
  const Folder home;
  const std::string dialect = GENERATE("okami", "propulsion");
  Terminal terminal(home, {"-d", dialect});
  terminal.answer(":1:0> ", ": f [6 7 *];\n");
  terminal.answer(":2:0> ", ": f if [1\n");
  terminal.answer(":3:1* ", "\x03");
  terminal.answer(":3:0> ", ": f [2]\n");
  terminal.answer(":4:0* ", "\x03");
  terminal.answer(":4:0> ", "f\n");
  terminal.expect("stack: 42\r\n");
}

TEST_CASE("An error or Ctrl-C inside a definition leaves the older word in every other dialect") {
  const auto [dialect, older, opening, mistake] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"plorth", ": f 6 7 * ;", ": f ( 1", "] ;"},
      {"oh", ": f 6 7 * ;", ": f { 1", "nope } ;"},
      {"pjs", "(: 6 7 *) :f", "(: [ 1", ") :f"},
  }));
  const Folder home;
  Terminal terminal(home, {"-d", dialect});
  terminal.answer(":1:0> ", older + "\n");
  terminal.answer(":2:0> ", opening + "\n");
  terminal.answer(":3:0* ", mistake + "\n");
  terminal.answer(":4:0> ", opening + "\n");
  terminal.answer(":5:0* ", "\x03");
  terminal.answer(":5:0> ", "f\n");
  terminal.expect("42");
  terminal.expect(":6:1> ");
}

TEST_CASE("A source that ends with a bracket open gets a warning") {
  const Folder folder;
  folder.write("a.ok", "1 .\n: f [[1] 2\n");
  folder.write("b.ok", "use: a.ok 3 .");
  const conform::Outcome outcome = folder.lw({"b.ok"});
  CHECK(outcome.status == 0);
  CHECK(outcome.output == "1 3 ");
  CHECK_THAT(outcome.errors, Contains("a.ok:2:5: warning: This `[' is still open"));
  CHECK_THAT(folder.lw({"-d", "propulsion", "-e", "1 [2"}).errors, Contains("-e:1:3: warning"));
  CHECK_THAT(folder.lw({"-d", "okami", "-i"}, "1\n[2\n3\n").errors, Contains("<repl>:2:1: warning"));
  CHECK(folder.lw({"-d", "okami", "-i"}, "[2\n3]\n").errors.empty());
}

TEST_CASE("A terminal shows the stack after each entry, and a pipe does not") {
  const Folder home;
  const std::string dialect = GENERATE("plorth", "okami", "propulsion", "pjs");
  Terminal terminal(home, {"-d", dialect});
  terminal.answer("> ", "1 2 3 +\n");
  terminal.expect("\nstack: 1 5\r\n");
  terminal.answer("> ", "drop drop\n");
  terminal.expect("\nstack: (empty)\r\n");
  CHECK(home.lw({"-d", dialect, "-i"}, "1 2\n").output.empty());
}

TEST_CASE("help, exit and quit say what to do, unless they are words") {
  const Folder home;
  const std::string dialect = GENERATE("plorth", "okami", "propulsion", "oh", "pjs");
  Terminal terminal(home, {"-d", dialect});
  terminal.answer("> ", "help\n");
  terminal.expect("lw words -d " + dialect);
  terminal.answer("> ", "exit\n");
  terminal.expect("To leave, press Ctrl-D");
  terminal.answer("> ", "quit\n");
  terminal.expect(dialect == "okami" ? "stack: (empty)" : "To leave, press Ctrl-D");

  const conform::Outcome own = home.lw({"-d", "plorth", "-i"}, ": help 7 print ;\nhelp\n");
  CHECK(own.output + own.errors == "7");
}

TEST_CASE("What a timer prints stays on the screen when the prompt is drawn again") {
  const Folder home;
  home.write("say.plorth", ": say print ;");
  Terminal terminal(home, {"-d", "oh", "-r", "./say.plorth"});
  terminal.answer("> ", "timeout 50 6 7 * say end\n");
  terminal.expect("42\r\n");
}

TEST_CASE("An entry of 4,000 lines runs") {
  const auto [dialect, first, line, last] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"plorth", ": f 0\n", "\t( 3 ) call +\n", "; f println\n"},
      {"okami", ": f [0\n", "\t3 +\n", "]; f . cr\n"},
      {"propulsion", ": f [0]\n", "\t[3 +]\n", "; f . cr\n"},
      {"oh", ": f 0\n", "\t3 +\n", "; f log\n"},
      {"pjs", "(0\n", "\t(3) +\n", ") log\n"},
  }));
  const std::string entry = first + repeat(line, 4000) + last;
  const Folder home;
  CHECK_THAT(home.lw({"-d", dialect, "-i"}, entry).output, Catch::StartsWith("12000"));
  Terminal terminal(home, {"-d", dialect});
  terminal.answer("> ", "\x1B[200~" + entry + "\x1B[201~");
  terminal.expect("12000");
}

TEST_CASE("A long entry is compiled once, when its brackets have closed or cannot") {
  const auto [dialect, first, line, last] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"plorth", ": 'f\n", "( 'a)' \"\\\";\" it's ) # ; ) '\n", ";\n"},
      {"plorth", "{\n", "'a': : f 1 ;, \"b\" : [1, { 'c': 2 }],\n", "}\n"},
      {"plorth", "'\n", ") \\' \"\n", "'\n"},
      {"plorth", "( [\n", "1,\n", ")\n"},
      {"pjs", "(:\n", "[1 {a {)} ]}] (2)\n", ")\n"},
      {"pjs", "#! (\n{\n", "{ ) }\n", "}\n"},
      {"pjs", "( [\n", "1\n", ")\n"},
  }));
  const Machine machine(dialect);
  const Interpreter& interpreter = machine.interpreter;
  const auto is_unfinished = [&](const PendingEntry& entry) {
    try {
      interpreter.dialect().repl().compile_entry(entry.source(), interpreter.scope());
      return false;
    } catch (const Error& error) {
      return error.unfinished;
    }
  };
  CAPTURE(first, line);
  PendingEntry entry(interpreter.dialect(), 1);
  entry.add(first);
  entry.add(line);
  CHECK(entry.is_worth_compiling());
  for (int count = 0; count < 2000; ++count) entry.add(line);
  CHECK(is_unfinished(entry));
  CHECK_FALSE(entry.is_worth_compiling());
  entry.add(last);
  CHECK_FALSE(is_unfinished(entry));
  CHECK(entry.is_worth_compiling());
}

TEST_CASE("A line or an entry that never ends is an error") {
  const Folder folder;
  const std::string script = GENERATE(
      "lw --max-memory=32M -d plorth -i </dev/zero", "(echo ': f'; cat /dev/zero) | lw --max-memory=32M -d oh -i",
      "(echo '{'; yes) | lw --max-memory=32M -d pjs -i", "lw debug --max-memory=32M -d plorth -e 1 </dev/zero",
      "(echo continue; cat /dev/zero) | lw debug --max-memory=32M -d plorth -e read");
  CAPTURE(script);
  const conform::Outcome outcome = folder.shell(script);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains("is too long: past the memory limit of 32 MiB"));
}

}  // namespace lw::test
