// The command and its tools, on languages that `.lang` files define.
#include <catch2/catch.hpp>

#include "tests/support/command.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

/// It has the manual's Lox and Scheme, in `defs/`.
struct LanguageFolder : Folder {
  LanguageFolder() {
    std::filesystem::create_directory(path() / "defs");
    for (const char* name : {"lox.lang", "scheme.lang"})
      std::filesystem::copy(std::filesystem::path(LW_SOURCE_DIR) / "docs/examples/languages" / name, path() / "defs");
    write("one.lox", "print 1;\n");
  }

  /// Both streams, in order.
  [[nodiscard]] std::string said(const std::string& script) const { return shell("exec 2>&1; " + script).output; }

  [[nodiscard]] std::string debugged(const std::string& file, const std::string& program,
                                     const std::string& commands) const {
    write(file, program);
    write("commands", commands);
    return said("lw debug --language=defs " + file + " <commands");
  }
};

const std::string broken_definition = "lang 1\nlanguage bad .bad\nProgram = Missing\n";
const std::string summing_scheme =
    "(define (sum n total)\n  (if (= n 0)\n      total\n      (sum (- n 1) (+ total n))))\n"
    "(display (sum 2 0))\n(newline)\n";

}  // namespace

TEST_CASE("Every tool takes --language") {
  const LanguageFolder folder;
  const std::string tool = GENERATE("", "-c", "tokens", "tree", "ir", "trace", "debug", "compare one.lox");
  CHECK(folder.shell("lw " + tool + " --language=defs/lox.lang one.lox").status == 0);
}

TEST_CASE("The tools that describe lw know a defined language") {
  const LanguageFolder folder;
  CHECK_THAT(folder.said("lw dialects --language=defs"), Contains("\nlox ") && Contains("\nscheme "));
  CHECK_THAT(folder.said("lw words --language=defs -d lox"), Catch::StartsWith("lox: built-in words\n  clock"));
  CHECK_THAT(folder.said("lw help --language=defs -d scheme cons"), Catch::StartsWith("cons ( a d -- result )"));
  CHECK_THAT(folder.said("lw forms --language=defs if"), Catch::StartsWith("(if test"));
}

TEST_CASE("A definition may be a pipe, or in any source form") {
  const LanguageFolder folder;
  const std::string filter = GENERATE("cat", "iconv -t UTF-16", "sed 's/$/\\r/'", "tr '\\n' '\\r'");
  CHECK(folder.said(filter + " <defs/lox.lang | lw --sandbox --language=/dev/stdin one.lox") == "1\n");
}

TEST_CASE("The sandbox opens a definition, and nothing beside it") {
  const LanguageFolder folder;
  folder.write("defs/secret.plorth", "'secret' println");
  folder.write("defs/spy.lang", "lang 1\nlanguage spy .spy\nProgram = digit\nprelude (import \"./secret.plorth\")\n");
  folder.write("work/a.lox", "print 1;");
  folder.write("work/a.spy", "1");
  folder.write("work/a.plorth", "'lw/io' import 'defs/secret.plorth' read-file println");
  CHECK(folder.said("lw --sandbox --language=defs/lox.lang work/a.lox") == "1\n");
  CHECK_THAT(folder.said("lw --sandbox --language=defs/lox.lang work/a.plorth"), Contains("--sandbox allows only"));
  CHECK_THAT(folder.said("lw --sandbox --language=defs/spy.lang work/a.spy"), Contains("--sandbox allows only"));
}

TEST_CASE("A definition given as the program is checked") {
  const LanguageFolder folder;
  folder.write("bad.lang", broken_definition);
  folder.write("late.lang", "lang 1\nlanguage late .late\nProgram = digit\nprelude (add 1 null)\n");
  CHECK_THAT(folder.said("lw defs/lox.lang; echo $?"), Contains("defines lox.") && Catch::EndsWith("\n0\n"));
  CHECK_THAT(folder.said("lw bad.lang; echo $?"), Contains("bad.lang:3:11") && Catch::EndsWith("\n1\n"));
  CHECK_THAT(folder.said("lw late.lang; echo $?"), Contains("late.lang:4:9") && Catch::EndsWith("\n1\n"));
  CHECK_THAT(folder.said("lw defs/lox.lang one.lox; echo $?"),
             Contains("--language=defs/lox.lang") && Catch::EndsWith("\n64\n"));
}

TEST_CASE("An unknown language gets a hint at its definition") {
  const LanguageFolder folder;
  CHECK_THAT(folder.said("cp one.lox defs; lw defs/one.lox"), Contains("For lox, add --language=defs/lox.lang\n"));
  CHECK_THAT(folder.said("cd defs; lw -d scheme"), Contains("For scheme, add --language=scheme.lang\n"));
  CHECK_THAT(folder.said("lw -d other"),
             Contains("--dialect: other not in {plorth,okami,propulsion,oh,pjs}") && Contains("--language=FILE"));
  CHECK_THAT(folder.said("lw --help"), Contains("NAME:{plorth,okami,propulsion,oh,pjs}"));
}

TEST_CASE("A mistake in LW_LANGUAGES stops only a program that may need it") {
  const LanguageFolder folder;
  folder.write("defs/bad.lang", broken_definition);
  const std::string warning =
      "lw: A definition in LW_LANGUAGES is left out. defs/bad.lang:3:11: There is no rule `Missing'.\n";
  CHECK(folder.said("LW_LANGUAGES=defs lw -d plorth -e '1 println'") == warning + "1\n");
  CHECK(folder.said("LW_LANGUAGES=defs lw one.lox") == warning + "1\n");
  CHECK_THAT(folder.said("LW_LANGUAGES=defs lw a.bad; echo $?"), Contains("^~~~~~~") && Catch::EndsWith("\n1\n"));
}

TEST_CASE("A flag's definition takes the place of a listed one, but not of another flag's") {
  const LanguageFolder folder;
  folder.write("mine.lang", "lang 1\nlanguage lox .lox\nProgram = any* => (print \"mine\")\n");
  CHECK(folder.said("LW_LANGUAGES=defs lw --language=mine.lang one.lox") == "mine\n");
  CHECK_THAT(folder.said("lw --language=mine.lang --language=defs one.lox"), Contains("belongs to the dialect lox"));
}

TEST_CASE("The command's name may be that of a defined language") {
  const LanguageFolder folder;
  const std::string links = "export LW_LANGUAGES=defs; for name in lox oh; do ln -sf '" LW_BINARY "' $name; done; ";
  folder.write("script", "#!/usr/bin/env lox\nprint 2;\n");
  CHECK(folder.said(links + "chmod +x script; PATH=.:$PATH ./script") == "2\n");
  CHECK_THAT(folder.said(links + "./oh words"), Catch::StartsWith("oh: "));
  CHECK(folder.said(links + "./oh one.lox --html=-") == "1\n");
}

TEST_CASE("lw conform gives its definitions to each run") {
  const LanguageFolder folder;
  folder.write("a.cases", "=== one\n== lox\nprint 1;\n== stdout\n1\n");
  const std::string command =
      GENERATE("lw conform --language=defs/lox.lang", "LW_LANGUAGES=defs lw conform --sandbox",
               "cat defs/lox.lang | lw conform --language=/dev/stdin", "echo defs >Languages; lw conform",
               "lw conform --language=defs --impl='lox=sh -c \"echo 1\" {}'");
  CHECK_THAT(folder.said(command + " a.cases"), Catch::EndsWith("\n1 passed, 0 failed\n"));
}

TEST_CASE("A command's definition takes the place of a suite's") {
  const LanguageFolder folder;
  folder.write("mine.lang", "lang 1\nlanguage lox .lox\nProgram = any* => (print \"mine\")\n");
  folder.write("Languages", "# A comment.\ndefs\n");
  folder.write("a.cases", "=== one\n== lox\nprint 1;\n== stdout\nmine\n");
  CHECK_THAT(folder.said("lw conform --language=mine.lang a.cases"), Catch::EndsWith("\n1 passed, 0 failed\n"));
}

TEST_CASE("In a sandbox, cases cannot name a file outside as a definition") {
  const LanguageFolder folder;
  folder.write("secret", "the secret\n");
  folder.write("suites/Languages", "../secret\n");
  const std::string path = folder.path() / "secret";
  folder.write("suites/a.cases", "=== a\n== plorth\n== flags\n--language=" + path +
                                     "\n=== b\n== plorth\n== flags\n--language " + path + "\n");
  CHECK_THAT(folder.said("lw conform --sandbox suites"),
             !Contains("the secret") && Contains("--sandbox refuses") && Catch::EndsWith("\n0 passed, 2 failed\n"));
}

TEST_CASE("lw tree shows what macros and checks leave") {
  const LanguageFolder folder;
  CHECK_THAT(folder.said(R"(lw tree --language=defs -d lox -e 'fun f(a) { return g(a, 1.5, "b", nil); }')"),
             Catch::EndsWith("core forms:\n  (define 'f'\n"
                             "    (function 'f' ['a'] (return (call (get 'g') (get 'a') 1.5 \"b\" null)) null))\n"));
  CHECK_THAT(folder.said("lw tree --language=defs -d lox -e 'return 1;'"),
             Catch::StartsWith("parse tree:\n") && Contains("Only a function can return."));
}

TEST_CASE("lw ir names slots, and binds a program's own functions") {
  const LanguageFolder folder;
  const std::string program = " --language=defs -d lox -e 'fun f(a) { var b = a; return b; } print f(1);'";
  CHECK_THAT(folder.said("lw ir -O0" + program),
             Contains("PushKept 1 (a)") && Contains("SetKept 0 (b)") && Contains("Apply 1 f"));
  CHECK_THAT(folder.said("lw ir" + program), !Contains("Apply") && !Contains("LoadGlobal"));
}

TEST_CASE("A trace tells what each statement reads, writes and returns") {
  const LanguageFolder folder;
  folder.write("sum.scm", summing_scheme);
  CHECK_THAT(folder.said("lw trace --language=defs sum.scm"),
             Contains("n = 2, total = 0, tail call\n") && Contains("total = 3, returns 3\n"));
  CHECK_THAT(
      folder.said("lw trace --json --language=defs -d lox -e 'class A { f(x) { this.y = x; return 2; } } A().f(1);'"),
      Contains(R"("x":"1"},"written":{".y":"1"}})") && Contains(R"("result":"2"})"));
}

TEST_CASE("The debugger shows variables by name") {
  const LanguageFolder folder;
  const std::string text = folder.debugged(
      "a.lox", "var x = 1; var other = 2;\nfun f(a) {\n  var x = a + 1;\n  { var x = 9;\n    print x; }\n}\nf(x);\n",
      "break 5\ncontinue\np x\nprint other\nprint othr\nwhy\nback 2\n");
  CHECK_THAT(text, Contains("variables: a = 1, x = 9\n(debug) p x\nx = 9\n(debug) print other\nother = 2\n"));
  CHECK_THAT(text, Contains("did you mean `other`") && Contains("x:\n=> the local variables   wins: 9"));
  CHECK_THAT(text, Catch::EndsWith("variables: a = 1\n") && !Contains("stack"));
}

TEST_CASE("A breakpoint on a function stops once for each call") {
  const LanguageFolder folder;
  const std::string text =
      folder.debugged("a.lox", "fun empty() {}\nfun loop(n) { while (n > 0) n = n - 1; }\nloop(2); empty();\n",
                      "b loop\nb empty\nc\nc\nc\n");
  CHECK_THAT(text, Contains("Breakpoint 1.\na.lox:2:") && Contains("n = 2\n(debug) c\nBreakpoint 2.\na.lox:1:1") &&
                       Contains("The program has ended."));
}

TEST_CASE("`next` runs a tail call to its end, and `step` goes into it") {
  const LanguageFolder folder;
  const std::string to_the_call = "break 4\ncontinue\ndelete\n";
  CHECK_THAT(folder.debugged("a.scm", summing_scheme, to_the_call + "next\n"), Contains("(debug) next\n3\na.scm:6:1"));
  CHECK_THAT(folder.debugged("a.scm", summing_scheme, to_the_call + "step\nout\n"),
             Contains("variables: n = 1, total = 2\n(debug) out\n3\na.scm:6:1"));
}

TEST_CASE("At an error, the debugger shows the statement that failed, and the program's variables") {
  const LanguageFolder folder;
  CHECK_THAT(folder.debugged("a.lox", "fun f() { return 1; }\nprint f() + nil;\n", "continue\nwhere\n"),
             Contains("(debug) where\na.lox:2:1: step 2"));
  CHECK_THAT(folder.debugged("a.scm", "(define five 5)\n(car five)\n", "continue\nstate\n"),
             Contains("variables: five = 5\n") && Catch::EndsWith("global variables:\n  five = 5\n"));
}

TEST_CASE("The REPL waits for the rest of an entry, and an error leaves nothing on the stack") {
  const LanguageFolder folder;
  folder.write("depth.plorth", ": height depth ;");
  const conform::Outcome outcome = folder.lw({"--language=defs", "-d", "lox", "-r", "./depth.plorth", "-i"},
                                             "height();\n1 + (2 + nil);\nheight(\n);\n");
  CHECK(outcome.output == "1\n1\n");
  CHECK_THAT(outcome.errors, Contains("<repl>:2:8: Type error"));
}

TEST_CASE("On a terminal, a defined language has completion and history") {
  const LanguageFolder folder;
  Terminal terminal(folder, {"--language=defs", "-d", "lox"});
  terminal.answer("lox:1> ", "var quantity =\r");
  terminal.answer("lox:2* ", "21;\r");
  terminal.answer("lox:3> ", "2 * quant\t");
  terminal.expect("ity");
  terminal.type(";\r");
  terminal.expect("42");
  terminal.answer("lox:4> ", "\x1B[A\r");
  terminal.expect("42");
  terminal.answer("lox:5> ", "\x04");
  CHECK(terminal.exit_status() == 0);
}

}  // namespace lw::test
