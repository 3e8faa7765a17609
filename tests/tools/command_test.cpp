#include "tests/support/command.hpp"

#include <catch2/catch.hpp>

#include <regex>

namespace lw::test {

using Catch::Contains;

TEST_CASE("A program comes from a file, from -e or from standard input") {
  const Folder folder;
  folder.write("a.plorth", "args >source print");
  CHECK(folder.lw({"a.plorth", "-c", "--", "x y"}).output == R"(["-c", "--", "x y"])");
  CHECK(folder.lw({"--", "a.plorth", "1"}).output == R"(["1"])");
  CHECK(folder.lw({"-d", "plorth", "-e", "1 # one", "-e", "print args print", "x"}).output == "1x");
  CHECK(folder.lw({"-d", "plorth", "-e", "-1 print"}).output == "-1");
  CHECK(folder.lw({"--dialect=plorth"}, "2 print").output == "2");
  CHECK(folder.lw({"--dialect=plorth", "-", "x"}, "args print").output == "x");
  CHECK_THAT(folder.lw({"-d", "plorth"}, "oops").errors, Catch::StartsWith("<stdin>:1:1: Reference error"));
  CHECK_THAT(folder.lw({"-d", "plorth", "-e", "1", "-e", "oops"}).errors, Catch::StartsWith("-e:2:1:"));
}

TEST_CASE("Wrong usage gives 64, and a file that cannot be read gives 1") {
  const Folder folder;
  const std::vector<std::string> wrong = GENERATE(values<std::vector<std::string>>({{"--nope", "a.plorth"},
                                                                                    {"-d", "cobol"},
                                                                                    {"notes.txt"},
                                                                                    {},
                                                                                    {"-d", "plorth", "-e"},
                                                                                    {"--max-depth=0", "a.plorth"},
                                                                                    {"--max-memory=lots", "a.plorth"},
                                                                                    {"-O7", "a.plorth"},
                                                                                    {"--virtual-time=nan", "a.plorth"},
                                                                                    {"conform", "--timeout=nan", "."},
                                                                                    {"conform"}}));
  CHECK(folder.lw(wrong).status == 64);
  const conform::Outcome missing = folder.lw({"gone.plorth"});
  CHECK(missing.status == 1);
  CHECK_THAT(missing.errors, Contains("gone.plorth: No such file or directory"));
}

TEST_CASE("-c only reads, and one-letter flags combine") {
  const Folder folder;
  const conform::Outcome checked = folder.lw({"-cd", "plorth", "-e", "1 print"});
  CHECK(checked.output.empty());
  CHECK(checked.errors == "Syntax OK.\n");
}

TEST_CASE("-f returns at once, and the program goes on behind") {
  const Folder folder;
  CHECK(folder.shell("mkfifo in; exec 3<>in; lw -f -d plorth -e '1 nread print' <in; echo -n \"$? \"; echo x >in")
            .output == "0 x");
  CHECK(folder.lw({"-f", "-d", "plorth", "-e", "("}).status == 1);
}

TEST_CASE("The binary's name or a script's can choose the dialect") {
  const Folder folder;
  folder.write("script.plorth", "#!/usr/bin/env lw\n2 print");
  CHECK(
      folder.shell("ln -s \"$(command -v lw)\" plorth; ./plorth -e '1 print'; chmod +x script.plorth; ./script.plorth")
          .output == "12");
}

TEST_CASE("A closed pipe ends the run quietly, and a full disk does not") {
  const Folder folder;
  const conform::Outcome piped = folder.shell("lw -d plorth -e '( true ) ( 1 println ) while' | head -n 1");
  CHECK(piped.output == "1\n");
  CHECK(piped.errors.empty());
  const conform::Outcome full = folder.shell("lw -d plorth -e '1 println' >/dev/full");
  CHECK(full.status == 1);
  CHECK_THAT(full.errors, Contains("No space left"));
}

TEST_CASE("Importing the main program is a cycle") {
  const Folder folder;
  folder.write("a.plorth", "'./b' import");
  folder.write("b.plorth", "\n'./a' import");
  CHECK_THAT(folder.lw({"a.plorth"}).errors,
             Contains("b.plorth:2:7: Import error: Circular import: ./a") && Contains("at a.plorth:1:7"));
}

TEST_CASE("lw explains itself and its words") {
  const Folder folder;
  CHECK_THAT(folder.lw({"--help"}).output, Contains("--max-depth") && Contains("lw conform"));
  CHECK(folder.lw({"help"}).output == folder.lw({"-h"}).output);
  CHECK_THAT(folder.lw({"--version"}).output, Catch::StartsWith("lw 0."));
  CHECK_THAT(folder.lw({"dialects"}).output, Contains(".plorth"));
  CHECK_THAT(folder.lw({"words", "-d", "plorth"}).output, Contains("starts-with?") && Contains("module time/month"));
  CHECK_THAT(folder.lw({"help", "-d", "plorth", "length"}).output, Contains("string words") && Contains("array words"));
  CHECK_THAT(folder.lw({"help", "-d", "plorth", "-inf"}).output, Contains("minus infinity"));
  CHECK_THAT(folder.lw({"help", "-d", "plorth", "-"}).output, Contains("Subtract"));
  CHECK_THAT(folder.lw({"help", "-d", "plorth", "lenght"}).errors, Contains("did you mean `length`?"));
}

TEST_CASE("--log goes to standard error") {
  const conform::Outcome outcome =
      Folder().lw({"--log=debug", "-d", "plorth", "-e", "( 1 1array drop ) 99999 times 1 print"});
  CHECK(outcome.output == "1");
  CHECK_THAT(outcome.errors, Contains("compiler:") && Contains("optimiser:") && Contains("collector:"));
}

TEST_CASE("lw ir lists the code with and without the optimiser") {
  const Folder folder;
  folder.write("a.plorth", ": f dup 0 < ( 0 swap - ) if ;");
  CHECK_THAT(folder.lw({"ir", "-O0", "a.plorth"}).output, Contains("Send if") && Contains("a quote at a.plorth:1:13"));
  // Where the brackets fall depends on which superinstructions have been picked.
  const std::string listing = folder.lw({"ir", "a.plorth"}).output;
  CHECK_THAT(listing, Contains("  ┌ ") && Contains("  └ "));
  CHECK_THAT(std::regex_replace(listing, std::regex("┌|│|└"), " "),
             Contains("f at a.plorth:1:1\n"
                      "    Dup                                  1:5     : f dup 0 < ( 0 swap - ) if ;\n"
                      "    PushInteger 0                        1:9\n"
                      "    Less                                 1:11\n"
                      "    JumpUnless L1                        1:26\n"
                      "    PushInteger 0                        1:15\n"
                      "    Swap                                 1:17\n"
                      "    Subtract                             1:22\n"));
}

TEST_CASE("The generated pages of the manual are up to date") {
  const conform::Outcome outcome = Folder().shell(
      "\"" LW_SOURCE_DIR "/tools/generate-docs\" lw . && diff -r reference \"" LW_SOURCE_DIR "/docs/reference\"");
  INFO("run tools/generate-docs\n" << outcome.output << outcome.errors);
  CHECK(outcome.status == 0);
}

}  // namespace lw::test
