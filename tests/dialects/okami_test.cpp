#include <catch2/catch.hpp>

#include "tests/support/command.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

std::size_t count_translations(const std::string& program) {
  const std::string log = Folder().lw({"--log=debug", "-d", "okami", "-e", program}).errors;
  std::size_t count = 0;
  for (std::size_t at = 0; (at = log.find("translated", at + 1)) != std::string::npos;) ++count;
  return count;
}

}  // namespace

TEST_CASE("An okami backtrace names the words, inlined or not") {
  const std::string program =
      ": peek [5 >r @ rdrop];\n: check [99 =?] if [0 peek] then ;\n: run [0 200] rfor [check 1+] next ;\nrun";
  const std::string expected =
      "main:4:1: Range error: Invalid address: 0.\n"
      "  run\n"
      "  ^~~\n"
      "backtrace:\n"
      "  in peek at main:1:14\n"
      "  in check at main:2:23\n"
      "  in run at main:3:21\n"
      "  in the top level at main:4:1\n";
  CHECK(run("okami", program).error == expected);
  CHECK(run("okami", program, unoptimised()).error == expected);
}

TEST_CASE("Storing beside a thread, or setting a deferred word again, costs no translation") {
  const auto program = [](int rounds) {
    return fmt::format(
        ": f [1+]; var: v : g [v 1+!]; defer: d\n"
        ": run [0 {}] rfor [g] {{'}} f {{'}} d [is d] {{'}} 1- {{'}} d [is d 1+] next ; run",
        rounds);
  };
  const std::size_t few = count_translations(program(100));
  CHECK(few > 0);
  CHECK(count_translations(program(100'000)) == few);
}

TEST_CASE("An inlined word that reads the return stack's memory sees every return address") {
  CHECK(output_of("okami",
                  "var: place : peek [7 >r place @ @ rdrop]; : outer [peek];\n"
                  ": run [0 0 100] rfor [nip outer swap 1+] next ; rsbounds drop 16 - place ! run ' run - .") == "56 ");
}

TEST_CASE("The return stack holds as many cells as the call depth, with and without the optimiser") {
  const std::size_t limit = GENERATE(20, 200, 201);
  const auto dive = [&](std::size_t depth, Options options) {
    options.limits.call_depth = limit;
    return run("okami", fmt::format(": leaf [1-]; : f [dup] if [leaf f] then ; {} f .", depth), options);
  };
  CHECK(dive(limit - 2, {}) == Result{"0 ", ""});
  CHECK_THAT(dive(limit - 1, {}).error, Contains("Return stack overflow") && Contains("--max-depth"));
  CHECK(dive(limit - 1, optimised_after(1)) == dive(limit - 1, unoptimised()));
}

TEST_CASE("No address crashes a word that takes one") {
  const std::string dialect = GENERATE("okami", "propulsion");
  const std::string address = GENERATE("0", "4000", "-1", "-16", "2147483647", "-2147483648", "9223372036854775807");
  const std::string use =
      GENERATE("@", "dup !", "str.", "execute", ">r exit", "find", "dup str=", "here copy-str", "hp ! 1 ,");
  INFO(dialect << ": " << address << " " << use);
  CHECK_THAT(run(dialect, address + " " + use).error, Contains("address") || Contains("Memory full"));
}

TEST_CASE("A damaged dictionary is an error") {
  const std::string damage = GENERATE("0 dp !", "-5 dp @ !", ": f [dp @ 8 - dict, 0 dict,]; f");
  CHECK_THAT(run("okami", damage + " missing").error, Contains("dictionary is damaged"));
}

TEST_CASE("A server written in okami answers on loopback") {
  const conform::Outcome outcome =
      Folder().shell("coproc lw \"" LW_SOURCE_DIR
                     "/docs/examples/echo-server.ok\"\n"
                     "exec 4<&\"${COPROC[0]}\"; read -r port <&4\n"
                     "exec 3<>/dev/tcp/127.0.0.1/\"$port\"; echo hello >&3; head -n 1 <&3; exec 3>&-; cat <&4");
  CHECK(outcome.output + outcome.errors == "hello\n127 16 \n");
}

TEST_CASE("-c and lw ir run okami's definitions, but with no effect") {
  const Folder folder;
  folder.write("a.ok", ": spin begin [0] until ; 1 . spin 420 65 str' 'made' cell+ 5 syscall3 : f [2 cells];");
  const conform::Outcome checked = folder.lw({"-c", "a.ok"});
  CHECK(checked.output + checked.errors == "Syntax OK.\n");
  CHECK_FALSE(std::filesystem::exists(folder.path() / "made"));
  CHECK_THAT(folder.lw({"-c", "a.ok", "-"}, "nope").errors, Contains("<stdin>:1:1: Reference error"));
  CHECK_THAT(folder.lw({"ir", "-O0", "a.ok"}).output,
             Contains("CallThread cells") && Contains("cells at <library>/common.ok"));
  CHECK_THAT(folder.lw({"help", "-d", "okami", "rfor"}).output, Contains("prelude"));
}

TEST_CASE("In okami's REPL an error drops only the rest of the line, and a word can read the next") {
  const Folder home;
  Terminal terminal(home, {"-d", "okami", "--dev"});
  terminal.answer("okami:1:0> ", "7 oops 8\n");
  terminal.answer("okami:2:1> ", ": f [1\n");
  terminal.answer("okami:3:1* ", "+]; f str' 'a\n");
  terminal.answer("* ", "b' str. 100 * . tiocgwinsz .s\n");
  terminal.expect("a\r\nb800 24 120 0");
}

TEST_CASE("quit in a file gives a terminal the REPL, and then goes on with the next file") {
  const Folder home;
  home.write("a.ok", ": f [quit 100 * .]; 5 f");
  home.write("b.ok", "6 7 * .");
  Terminal terminal(home, {"a.ok", "b.ok"});
  terminal.answer("okami:1:1> ", "oops\n");
  terminal.answer("okami:2:1> ", "1+ exit\n");
  terminal.expect("600");
  terminal.answer("> ", "\x04");
  terminal.expect("42");
}

}  // namespace lw::test
