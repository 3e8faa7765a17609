// Output that cannot be written is never lost in silence.
#include <catch2/catch.hpp>

#include "tests/support/capped.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

constexpr std::string_view unrecorded_case = "=== one\n== oh\n1 log\n";

struct Programs : Folder {
  Programs() {
    write("a.plorth", "1 println");
    write("a.oh", "1 log");
    write("a.pjs", "1 log");
    write("a.ok", "65 emit");
    write("a.prop", "65 emit");
    write("a.html", "<svg></svg><oh>1 log</oh>");
    write("a.cases", std::string(unrecorded_case) + "== stdout\n1\n");
    write("caught.plorth", "( 100000 'x' * print ) ( drop ) try");
    write("syscall.ok", "1 here 1 4 syscall3 drop");
  }

  [[nodiscard]] conform::Outcome run(const std::string& script) const { return capped(*this, script, 1000); }
};

}  // namespace

TEST_CASE("A full disk or a closed standard output gives an error, and a closed pipe a quiet end") {
  const Programs folder;
  const std::string command =
      GENERATE("a.plorth", "a.oh", "a.pjs", "a.ok", "a.prop", "a.html", "caught.plorth", "syscall.ok", "-i a.oh",
               "--html=- -d oh -e ''", "tokens a.oh", "ir a.oh", "compare a.oh a.pjs", "trace a.oh", "debug a.oh",
               "words -d oh", "help -d oh dup", "dialects", "instructions", "conform a.cases", "--help", "--version");
  INFO(command);
  const conform::Outcome full = folder.run("lw " + command + " >/dev/full");
  CHECK(full.status == 1);
  CHECK(full.errors.find("No space left") == full.errors.rfind("No space left"));
  CHECK_THAT(full.errors, Contains("Cannot write the output: No space left"));

  const conform::Outcome closed = folder.run("lw " + command + " >&-");
  CHECK(closed.status == 1);
  CHECK_THAT(closed.errors, Contains("Cannot write the output"));

  const conform::Outcome piped = folder.run("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; lw " + command + " >&4");
  CHECK(piped.status == 141);
  CHECK(piped.errors.empty());
}

TEST_CASE("A file that a program opens does not take the place of a closed standard output") {
  const Programs folder;
  folder.write("opens.ok", "here 102 c, 0 c, align const: name  420 65 name 5 syscall3 drop  65 emit");
  CHECK(folder.run("lw opens.ok >&-").status == 1);
  CHECK(folder.read("f") == "");
}

TEST_CASE("Standard error may be closed, but not full") {
  const Programs folder;
  CHECK(folder.run("lw -d pjs -e '{next.html} go' 2>&-").status == 0);
  CHECK(folder.run("lw -d pjs -e '{next.html} go' 2>/dev/full").status == 1);
}

TEST_CASE("A file that cannot be written gives an error that names it") {
  const Programs folder;
  const std::string command = GENERATE("a.html --html", "a.html --svg", "conform a.cases --junit",
                                       "conform a.cases --report", "conform a.cases --table");
  INFO(command);
  const conform::Outcome outcome = folder.run("lw " + command + "=/dev/full");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains("Cannot write /dev/full: No space left"));
}

TEST_CASE("A limit on the size of files is an error like a full disk") {
  const Programs folder;
  const conform::Outcome outcome = folder.run("ulimit -f 1; lw -d plorth -e '2000 \"x\" * print' >out");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains("File too large"));
}

TEST_CASE("Recording on a full disk leaves the suite as it was, and nothing beside it") {
  const Programs folder;
  const std::string text = std::string(2000, '#') + "\n" + std::string(unrecorded_case);
  folder.write("suites/a.cases", text);
  const conform::Outcome outcome = folder.run("ulimit -f 1; lw conform --record suites; echo $?; ls suites");
  CHECK(outcome.output == "1\na.cases\n");
  CHECK_THAT(outcome.errors, Contains("File too large"));
  CHECK(folder.read("suites/a.cases") == text);
}

}  // namespace lw::test
