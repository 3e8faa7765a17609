#include <catch2/catch.hpp>

#include "tests/support/command.hpp"
#include "tools/conform/cases.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

const std::string divided =
    "=== half\n== plorth\n7 2 / print\n== okami\n7 2 / .\n== stdout\n3.5\n"
    "== differs okami\nCells are integers.\n== stdout okami\n3\n== inexpressible propulsion\nFor the test.\n";

conform::Outcome conform_to(const std::string& suite, std::vector<std::string> flags = {}) {
  const Folder folder;
  folder.write("suites/a.cases", suite);
  flags.insert(flags.begin(), {"conform", "suites"});
  return folder.lw(flags);
}

}  // namespace

TEST_CASE("Each kind of difference fails a case") {
  const auto [sections, difference] = GENERATE(table<std::string, std::string>({
      {"1 println 2 println\n== stdout\n1\n3", "from line 2 (- expected, + actual):\n    - 3\n    + 2"},
      {"oops", "the exit status is 1, not 0"},
      {"1\n== exit\n3", "the exit status is 0, not 3"},
      {"oops\n== error\nREFERENCE\nother", "standard error lacks: other"},
      {"'x' 300 swap * print 'ab' print\n== stdout\n" + std::string(300, 'x') + "ac",
       "column 302 (- expected, + actual):\n    - ..." + std::string(59, 'x') + "ac\n    + ..." + std::string(59, 'x') +
           "ab\n"},
  }));
  const conform::Outcome outcome =
      conform_to("=== good\n== plorth\n'a  ' println\n== stdout\na\n\n=== bad\n== plorth\n" + sections);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.output, Contains("FAIL suites/a.cases:7 [plorth] bad") && Contains(difference) &&
                                 Catch::EndsWith("\n1 passed, 1 failed\n"));
}

TEST_CASE("A case that runs out of time shows what it had printed") {
  // The limit grows until the machine, however busy, has let the program come as far as its loop.
  std::string output;
  for (int seconds = 1; seconds < patience_seconds && output.find("+ start") == std::string::npos; seconds *= 4) {
    output =
        conform_to("=== a\n== plorth\n'start' println ( true ) ( ) while", {"--timeout=" + std::to_string(seconds)})
            .output;
  }
  CHECK_THAT(output, Contains("it ran out of time\n    it had printed:\n    + start\n"));
}

TEST_CASE("A file that is no suite fails, and stops no other") {
  const Folder folder;
  folder.write("a.cases", "=== a\n== colour\n");
  folder.write("b.cases", "=== b\n== plorth\n");
  folder.write("c.cases", "=== caf\xE9\n== plorth\n");
  const conform::Outcome outcome =
      folder.lw({"conform", "--junit=r.xml", "--report=r.html", "--table=r.md", "--record", ".", "missing.cases"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains("a.cases:2:1") && Contains("c.cases:1") && Contains("missing.cases"));
  CHECK_THAT(outcome.output, Catch::EndsWith("\n1 passed, 3 failed\n"));
  CHECK_THAT(folder.read("r.xml").value(), Contains(R"(<testsuites tests="4" failures="3")"));
  CHECK_THAT(folder.read("r.html").value(), Contains("There is no section"));
}

TEST_CASE("Repeated names are distinct in JUnit") {
  const Folder folder;
  folder.write("a.cases", "=== same\n== plorth\n== oh\n=== same\n== plorth\n");
  folder.write("b.cases", "=== same\n== plorth\n");
  CHECK(folder.shell("lw conform --junit=r.xml *.cases >/dev/null; grep -o 'classname.*file=' r.xml").output ==
        "classname=\"plorth\" name=\"same\" file=\nclassname=\"oh\" name=\"same\" file=\n"
        "classname=\"plorth\" name=\"same (a.cases:4)\" file=\nclassname=\"plorth\" name=\"same (b.cases:1)\" file=\n");
}

TEST_CASE("A malformed suite is an error with its line") {
  const auto [suite, message] = GENERATE(table<std::string, std::string>({
      {"=== a\n== plorth\n== colour", "a.cases:3:1: Syntax error: There is no section"},
      {"=== a\n== plorth\n== plorth", "a.cases:3:1: Syntax error: The case already has"},
      {"\n=== a\n== stdout", "a.cases:2:1: Syntax error: The case has no program"},
      {"=== a\n== plorth\n== exit\nsoon", "a.cases:3:1: Syntax error: An exit status"},
      {"=== a\n== plorth\n== file ../x", "a.cases:3:1: Syntax error: A file's path"},
      {"=== a\n== plorth\n== stdout plorth\n1", "a.cases:1:1: Syntax error: The case has a result for plorth alone"},
      {"=== a\n== plorth\n== differs oh\nWhy.", "a.cases:1:1: Syntax error: The case has no program in oh"},
      {"=== a\n== plorth\n== inexpressible oh\n", "a.cases:3:1: Syntax error: This section must give its reason"},
      {"=== a\n== plorth\n== stdout browser\n1", "a.cases:1:1: Syntax error: The case has a result for browser alone"},
      {"=== a\n== oh\n== exit browser oh\n1", "a.cases:1:1: Syntax error: The case has a result for browser oh alone"},
      {"=== a\n== oh\n== differs browser cobol\nWhy.", "a.cases:3:1: Syntax error: There is no section"},
      {"=== a\n== oh\n== stdout\n1\n== differs browser\nWhy.\n== stdout browser\n1", "but gives it the same result"},
      {"no cases", "No case was found"},
  }));
  const conform::Outcome outcome = conform_to(suite);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains(message));
}

TEST_CASE("Flags and arguments split as in a shell") {
  CHECK(conform::shell_words(R"(a 'b c'"d\"" e\ f '')") == std::vector<std::string>{"a", "b cd\"", "e f", ""});
  CHECK_FALSE(conform::shell_words("'open").has_value());
}

TEST_CASE("The matrix tells the four verdicts apart, and a stated difference is checked") {
  const conform::Outcome outcome = conform_to(divided + "== pjs\n7 2 * log\n");
  CHECK_THAT(outcome.output, Contains("suite            plorth   okami   propulsion   pjs\n"
                                      "suites/a.cases   1✓       1≠      1∅           1✗\n") &&
                                 Catch::EndsWith("2 passed, 1 failed\n"));
  CHECK_THAT(conform_to(std::string(divided).replace(divided.find("7 2 / ."), 1, "9")).output, Contains("[okami]"));
}

TEST_CASE("Shards split the cases between them") {
  const std::string suite = "=== a\n== plorth\n=== b\n== plorth\noops\n=== c\n== plorth\n";
  CHECK_THAT(conform_to(suite, {"--shard=1/2"}).output, Catch::EndsWith("2 passed, 0 failed\n"));
  CHECK_THAT(conform_to(suite, {"--shard=2/2", "-j1"}).output, Catch::EndsWith("0 passed, 1 failed\n"));
  CHECK_THAT(conform_to(suite, {"-k", "c"}).output, Catch::EndsWith("1 passed, 0 failed\n"));
  CHECK(conform_to(suite, {"--shard=3/2"}).status == 64);
}

TEST_CASE("Another implementation is tested, and its crash stops no other case") {
  const Folder folder;
  folder.write("a.cases",
               "=== a\n== plorth\nkill -SEGV $$\n=== b\n== plorth\necho $1\n== okami\n== args\nhi\n== stdout\nhi\n");
  folder.write("mine.sh", "file=$1; shift; . ./$file");
  CHECK_THAT(folder.lw({"conform", "--impl=plorth=sh mine.sh {}", "a.cases"}).output,
             Contains("killed by signal 11") && Catch::EndsWith("1 passed, 1 failed\n"));
  CHECK(folder.lw({"conform", "--impl=cobol=sh", "a.cases"}).status == 64);
}

TEST_CASE("The browser's marks count only with --browser") {
  const std::string suite =
      "=== a\n== plorth\n1 print\n== okami\n1 .\n== pjs\n1 log\n== inexpressible oh\nFor the test.\n== stdout\n1\n"
      "== differs browser\nIt echoes.\n== stdout browser\nmain.plorth\n"
      "== differs browser okami\nIt echoes.\n== stdout browser okami\nmain.ok\n== inexpressible browser pjs\nNo way.\n";
  CHECK_THAT(conform_to(suite).output, Contains("1✓       1✓      1∅   1✓\n"));
  CHECK_THAT(conform_to(suite, {"--browser=echo"}).output, Contains("1≠       1≠      1∅\n"));
  CHECK_THAT(conform_to(suite, {"--browser=echo other"}).output, Contains("1✗       1✗      1∅\n"));
  CHECK(conform_to(suite, {"--browser=echo", "--record"}).status == 64);
  CHECK(conform_to(suite, {"--browser='"}).status == 64);
}

TEST_CASE("A case that the browser is said not to express fails if it passes there") {
  const conform::Outcome outcome = conform_to("=== a\n== oh\n== inexpressible browser\nNo way.\n", {"--browser=true"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.output, Contains("it passes, but is marked as inexpressible in the browser"));
}

TEST_CASE("--record fills in only what is missing") {
  const Folder folder;
  folder.write("a.cases",
               "=== a\n== plorth\n1 print oops\n== okami\n2 .\n== differs okami\nIt does.\n\n=== b\n== plorth\n3 "
               "print\n== stdout\n4\n");
  CHECK(folder.shell("lw conform --record a.cases >/dev/null; cat a.cases").output ==
        "=== a\n== plorth\n1 print oops\n== okami\n2 .\n== differs okami\nIt does.\n"
        "== stdout\n1\n== error\nReference error: Unrecognized word: `oops'\n== stdout okami\n2\n\n=== b\n== plorth\n3 "
        "print\n== stdout\n4\n");
}

TEST_CASE("Program text stays text in the reports") {
  const Folder folder;
  folder.write("a.cases", divided + "=== <b>\n== plorth\n'</pre><script>\\u001b' print\n");
  const std::string html =
      folder.shell("lw conform --report=r.html --junit=r.xml a.cases >/dev/null; cat r.html").output;
  CHECK_THAT(html, Contains("&#60;/pre&#62;&#60;script&#62;") && !Contains("<script") && !Contains("<b>"));
  CHECK_THAT(folder.shell("cat r.xml").output,
             Contains(R"(<testsuites tests="4" failures="1" skipped="1">)") && !Contains("\x1B") && !Contains("<b>"));
}

TEST_CASE("A terminal gets a progress bar") {
  const Folder home;
  home.write("a.cases", divided);
  Terminal terminal(home, {"conform", "a.cases"});
  terminal.expect("########] 3/3, 0 failed");
  CHECK(terminal.exit_status() == 0);
}

TEST_CASE("A signal leaves neither a case running nor its folder behind") {
  const auto [signal, status] = GENERATE(table<std::string, std::string>({{"INT", "130"}, {"TERM", "143"}}));
  const Folder folder;
  folder.write("a.cases", "=== a\n== plorth\n");
  folder.write("slow.sh", "echo $$ >\"$STARTED\"; exec sleep 1000");
  const conform::Outcome outcome = folder.shell(
      "set -m; mkdir scratch; mkfifo started\n"
      "STARTED=$PWD/started TMPDIR=$PWD/scratch lw conform --impl='plorth=sh slow.sh' a.cases &\n"
      "read -r child <started; kill -" +
      signal + " $!; set +m; wait $!; echo $?; ls scratch; kill $child && echo running");
  CHECK(outcome.output == status + "\n");
}

}  // namespace lw::test
