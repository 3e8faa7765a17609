// `--input`, and the common library as the command shows and guards it.
#include <catch2/catch.hpp>

#include "tests/support/command.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

struct FolderWithInput : Folder {
  FolderWithInput() {
    write("in.txt", "first\nsecond\n");
    write("main.plorth", "'lw/io' import\nread-line '!' + println");
    write("main.oh", "load lw/io import-all read-line '? + log");
  }
};

}  // namespace

TEST_CASE("--input serves every way of reading") {
  const FolderWithInput folder;
  const auto [dialect, code] = GENERATE(table<std::string, std::string>({
      {"plorth", "5 nread print"},
      {"okami", "5 here 0 3 syscall3 here 1 4 syscall3"},
      {"pjs", "{/dev/stdin} hget log"},
  }));
  CHECK_THAT(folder.lw({"--input=in.txt", "-d", dialect, "-e", code}, "other").output, Catch::StartsWith("first"));
}

TEST_CASE("--input leaves the real input to the program's source, the REPL and the debugger") {
  const FolderWithInput folder;
  CHECK(folder.lw({"--input=in.txt", "-d", "plorth"}, "read print").output == "first\nsecond\n");
  CHECK_THAT(folder.lw({"--input=in.txt", "-i", "main.plorth"}, "read-line println\n").output,
             Contains("first!") && Contains("second"));
  CHECK_THAT(folder.lw({"debug", "--input=in.txt", "main.plorth"}, "step\nstep\nstep\nback\ncontinue\n").output,
             Contains("(debug) back") && Contains("first!"));
  CHECK(folder.lw({"--input=-", "main.plorth"}, "real\n").output == "real!\n");
}

TEST_CASE("Each tool gives its programs all of --input") {
  const FolderWithInput folder;
  CHECK_THAT(folder.lw({"trace", "--input=in.txt", "main.plorth"}).output, Contains("first!"));
  CHECK_THAT(folder.shell("cat in.txt | lw compare --input=/dev/stdin main.plorth main.oh").output,
             Contains("first!") && Contains("first?"));
  folder.write("number.txt", "4321");
  folder.write("main.ok", "use: lw/io : f [lit] read-number , ; f");
  CHECK_THAT(folder.lw({"ir", "--input=number.txt", "main.ok"}).output, Contains("4321"));
  CHECK(folder.lw({"tokens", "--input=number.txt", "main.ok"}).status == 0);
}

TEST_CASE("An --input that cannot be read stops the run before it starts") {
  const conform::Outcome outcome = Folder().lw({"--input=absent.txt", "-d", "plorth", "-e", "1 println"});
  CHECK(outcome.status == 1);
  CHECK(outcome.output.empty());
  CHECK_THAT(outcome.errors, Contains("Cannot open absent.txt"));
}

TEST_CASE("A case that nobody trusts cannot name an --input outside its folder") {
  const FolderWithInput folder;
  folder.write("a.cases", "=== a\n== plorth\nread print\n== flags\n--input=" + (folder.path() / "in.txt").string() +
                              "\n== stdout\nfirst\nsecond\n");
  CHECK(folder.lw({"conform", "a.cases"}).status == 0);
  CHECK(folder.lw({"conform", "--sandbox", "a.cases"}).status == 1);
}

TEST_CASE("The sandbox bounds the library's files, but not --input") {
  const FolderWithInput folder;
  folder.write("work/own.txt", "own");
  const auto run_guarded = [&](const std::string& code) {
    folder.write("work/main.plorth", "'lw/io' import " + code);
    return folder.lw({"--sandbox", "--input=in.txt", "work/main.plorth"});
  };
  CHECK(run_guarded("'work/own.txt' read-file print read-line print").output == "ownfirst");
  for (const std::string code : {"'in.txt' read-file", "'in.txt' file-exists?", "'x' 'work/own.txt' write-file",
                                 "'x' 'work/own.txt' append-file"})
    CHECK_THAT(run_guarded(code).errors, Contains("--sandbox"));
  CHECK(folder.read("work/own.txt") == "own");
}

TEST_CASE("A file is written once, and only by a run") {
  const Folder folder;
  folder.write("main.ok", "use: lw/io\nstr' 'x' str' 'out.txt' append-file\n1 drop\n2 drop");
  CHECK(folder.lw({"-c", "main.ok"}).status == 0);
  CHECK_FALSE(folder.read("out.txt"));
  CHECK(folder.lw({"debug", "main.ok"}, "break 4\ncontinue\nback\nback\ncontinue\ncontinue\n").status == 0);
  CHECK(folder.read("out.txt") == "x");
  CHECK_THAT(folder.lw({"-d", "plorth", "-r", "lw/io", "-e", "'x' '/dev/full' write-file"}).errors,
             Contains("Cannot write /dev/full: No space left"));
}

TEST_CASE("Help covers the library, and tells how to import a word") {
  const Folder folder;
  CHECK_THAT(folder.lw({"words", "lw/text"}).output, Contains("( text separator -- list )") && !Contains("sort-by"));
  CHECK_THAT(folder.lw({"words", "-d", "oh"}).output, Contains("import-all") && Contains("sort-by"));
  CHECK(folder.lw({"words", "lw/lists"}).status == 64);
  CHECK_THAT(folder.lw({"help", "lw/math"}).output, Contains("random-below"));
  CHECK_THAT(folder.lw({"help", "-d", "pjs", "split"}).output, Contains("Import:  {lw/text} vocab"));
  CHECK_THAT(folder.lw({"help", "split"}).output, Contains("use: lw/text") && Contains("load lw/text import-all"));
  CHECK_THAT(folder.lw({"help", "sort-bye"}).errors, Contains("did you mean `sort-by`"));
}

}  // namespace lw::test
