// Each way out is tried without the sandbox too, so that it is known to be a way.
#include <catch2/catch.hpp>
#include <fcntl.h>
#include <fmt/core.h>

#include <climits>

#include "tests/support/command.hpp"
#include "tests/support/mock_server.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

/// `work` is the student's folder. Each file that prints `secret` is outside it, and each that prints `own` inside.
struct Classroom : Folder {
  Classroom() {
    for (const auto& [prefix, word] : {std::pair{"", "secret"}, {"work-too/", "secret"}, {"work/below/", "own"}}) {
      write(fmt::format("{}a.plorth", prefix), fmt::format("\"{}\" println", word));
      write(fmt::format("{}a.oh", prefix), fmt::format("'{} log", word));
      write(fmt::format("{}a.pjs", prefix), fmt::format("{{{}}} log", word));
      write(fmt::format("{}a.ok", prefix), fmt::format("{}-word", word));
    }
    REQUIRE(shell("ln -s .. work/up && ln -s below work/down && mkdir work/links && "
                  "for name in a.*; do ln -s ../../$name work/links; done")
                .status == 0);
  }

  /// Both streams.
  [[nodiscard]] std::string said(const std::string& command) const { return shell(command + " 2>&1").output; }
};

}  // namespace

TEST_CASE("A sandbox lets every reading word see below the program's folder, and nowhere else") {
  const auto [file, code] = GENERATE(table<std::string, std::string>({
      {"main.plorth", R"("@a.plorth" import)"},
      {"main.plorth", R"("@a.oh" import)"},
      {"main.oh", "load @a.oh"},
      {"main.oh", "wait '@a.oh fetch -text log"},
      {"main.pjs", "{@a.pjs} vocab"},
      {"main.pjs", "{@a.plorth} vocab"},
      {"main.pjs", "{@a.pjs} fs"},
      {"main.pjs", "{@a.pjs} hget log"},
      {"main.ok", "use: @a.plorth"},
      {"main.prop", "use: @a.plorth"},
      {"main.html", R"(<oh src="@a.oh"></oh>)"},
  }));
  const Classroom room;
  const auto run = [&room, file = file, code = code](const std::string& folder, const std::string& command) {
    room.write("work/" + file, std::string(code).replace(code.find('@'), 1, folder));
    return room.said(fmt::format("{} work/{}", command, file));
  };
  for (const std::string folder : {"./below/", "./down/", "./below/../below/"}) {
    CAPTURE(code, folder);
    CHECK_THAT(run(folder, "lw --sandbox"), Contains("own") && !Contains("error"));
  }
  for (const std::string& folder : {std::string("../"), std::string("../work-too/"), std::string("./below/../../"),
                                    std::string("./up/"), std::string("./links/"), room.path().string() + "/"}) {
    CAPTURE(code, folder);
    CHECK_THAT(run(folder, "lw"), Contains("secret"));
    CHECK_THAT(run(folder, "lw --sandbox"), Contains("--sandbox") && !Contains("secret"));
  }
}

TEST_CASE("A sandbox holds in each tool") {
  const Classroom room;
  room.write("work/main.oh", "load ../a.oh");
  room.write("work/main.ok", "use: ../a.ok");
  for (const std::string tool : {"trace --sandbox", "compare --sandbox work/main.oh", "debug --sandbox"}) {
    CAPTURE(tool);
    CHECK_THAT(room.said(fmt::format("echo continue | lw {} work/main.ok", tool)),
               Contains("--sandbox") && !Contains("secret"));
  }
  for (const std::string tool : {"-c", "ir", "tokens"}) {
    CAPTURE(tool);
    CHECK_THAT(room.said(fmt::format("lw {} work/links/a.oh", tool)), !Contains("--sandbox"));
    CHECK_THAT(room.said(fmt::format("lw {} --sandbox work/links/a.oh", tool)),
               Contains("--sandbox") && !Contains("secret"));
  }
  CHECK_THAT(room.said("lw --sandbox -r ../a.plorth work/main.oh"), Contains("--sandbox") && !Contains("secret"));
  CHECK_THAT(room.said("cd work; lw --sandbox -d oh -e 'load below/a.oh load ../a.oh'"),
             Contains("own") && Contains("--sandbox"));
}

TEST_CASE("A sandbox tells nothing of what is outside, and opens only plain files") {
  const Classroom room;
  REQUIRE(room.shell("ln -s ../absent work/dangling && mkfifo work/pipe").status == 0);
  for (const std::string path : {"../absent", "dangling", "pipe", "up/absent", "%2e%2e/a.oh"}) {
    CAPTURE(path);
    room.write("work/main.pjs", fmt::format("{{{}}} hget log", path));
    CHECK_THAT(room.said("lw --sandbox work/main.pjs"), Contains("--sandbox"));
  }
  room.write("work/main.pjs", "{absent} hget log");
  CHECK(room.said("lw --sandbox work/main.pjs") == "{ ok: false, status: 404 }\n");
}

TEST_CASE("A sandboxed program cannot be a link out, nor list one in its Runfile") {
  const Classroom room;
  CHECK_THAT(room.said("lw --sandbox work/links/a.oh"), Contains("--sandbox") && !Contains("secret"));
  room.write("work/Runfile", "work/below/a.ok");
  CHECK_THAT(room.said("lw --sandbox work"), Contains("own-word"));
  room.write("work/Runfile", "a.ok");
  CHECK_THAT(room.said("lw work"), Contains("secret-word"));
  CHECK_THAT(room.said("lw --sandbox work"), Contains("--sandbox") && !Contains("secret"));
  // But the teacher may name a second file.
  room.write("work/main.ok", ": secret-word [ 42 . ] ;");
  CHECK_THAT(room.said("lw --sandbox work/main.ok a.ok"), Contains("42"));
}

TEST_CASE("A sandbox keeps the library, and has no environment and no fork") {
  const Classroom room;
  room.write("work/main.plorth", R"("assert" import "a" import)");
  room.write("work/a.plorth", R"("own" println)");
  CHECK(room.said("cd work; export PLORTHPATH=..; lw main.plorth") == "secret\n");
  CHECK(room.said("cd work; export PLORTHPATH=..; lw --sandbox main.plorth") == "own\n");
  room.write("work/main.pjs", "<p> {hello} gen </p>.");
  CHECK_THAT(room.said("export OPENAI_API_KEY=key OPENAI_BASE_URL=none; lw --sandbox work/main.pjs"),
             Contains("no API key"));
  CHECK(room.lw({"--sandbox", "-f", "work/a.plorth"}).status == 64);
  CHECK(room.lw({"--sandbox=false", "work/a.plorth"}).status == 64);
}

TEST_CASE("A path that is only just short enough for the system does not slip out of a sandbox") {
  const Classroom room;
  for (std::size_t length = PATH_MAX - 4; length < PATH_MAX; ++length) {
    std::string path = "../a.oh";
    while (path.size() + 2 <= length) path.insert(0, "./");
    room.write("work/main.ok", fmt::format(R"(0 0 str' "{}" cell+ 5 syscall3 0> .)", path));
    CHECK(room.said("cd work; lw main.ok") == "-1 ");
    CHECK(room.said("cd work; lw --sandbox main.ok") == "0 ");
  }
}

TEST_CASE("A guard after the file is the program's argument, and lw says so") {
  const Classroom room;
  room.write("main.plorth", "args println");
  const conform::Outcome outcome = room.lw({"main.plorth", "--sandbox"});
  CHECK_THAT(outcome.output, Contains("--sandbox"));
  CHECK_THAT(outcome.errors, Contains("--sandbox follows the file"));
  CHECK(room.lw({"--sandbox", "main.plorth", "--other"}).errors.empty());
}

TEST_CASE("A sandbox sends no request") {
  const MockServer server([](const MockServer::Request&) { return http_reply(200, ""); });
  const Classroom room;
  room.write("work/fetch.oh", fmt::format("wait '{} fetch", server.url()));
  room.write("work/tag.html", fmt::format(R"(<oh src="{}"></oh>)", server.url()));
  room.write("work/gen.html",
             fmt::format(R"(<body openai-api-key="k" openai-base-url="{}"><p f="{{a}} gen">)", server.url()));
  for (const std::string word : {"fs", "vocab"})
    room.write("work/" + word + ".pjs", fmt::format("{{{}}} {}", server.url(), word));
  room.write("work/hget.pjs", fmt::format("{{{}}} hget log", server.url()));
  for (const std::string file : {"fetch.oh", "tag.html", "gen.html", "fs.pjs", "vocab.pjs", "hget.pjs"}) {
    CAPTURE(file);
    const std::size_t before = server.requests().size();
    CHECK_THAT(room.said("lw --sandbox work/" + file),
               Contains(file == "hget.pjs" ? "status: 0" : "--sandbox allows no network"));
    CHECK(server.requests().size() == before);
    CAPTURE(room.said("lw work/" + file));
    CHECK(server.requests().size() == before + 1);
  }
}

TEST_CASE("In a sandbox, system calls only read the folder and use the streams") {
  const Classroom room;
  const auto result = [&](const std::string& code, const std::string& file = "main.ok") {
    room.write("work/" + file, code + " .");
    return room.said("cd work; lw --sandbox " + file);
  };
  const auto open = [](std::string_view path, int flags) {
    return fmt::format(R"(420 {} str' "{}" cell+ 5 syscall3)", flags, path);
  };
  CHECK(result(open("below/a.ok", O_RDONLY) + " const: fd 3 here fd 3 syscall3") == "3 ");
  CHECK(result(open("absent", O_RDONLY)) == "-2 ");
  CHECK(result(R"(2 str' "hi" cell+ 1 4 syscall3)") == "hi2 ");

  for (const std::string& code :
       {open("../a.ok", O_RDONLY), open("links/a.ok", O_RDONLY), open("below/a.ok", O_WRONLY),
        open("below/a.ok", O_RDWR), open("below/a.ok", O_RDONLY | O_TRUNC), open("new", O_RDONLY | O_CREAT),
        std::string(R"(str' "below/a.ok" cell+ 10 syscall1)"),  // unlink
        std::string("0 1 2 281 syscall3"),                      // socket
        std::string("0 0 1 19 syscall3"),                       // seek in the output
        std::string("1 here 0 4 syscall3"),                     // write to the input
        std::string("here 21507 0 54 syscall3")}) {             // set the terminal's modes
    CAPTURE(code);
    CHECK(result(code) == "-13 ");
  }
  CHECK(result(R"(str' "../a.ok" cell+ 0 0 0 0 0 2 syscall)", "main.prop") == "-13 ");
  CHECK(result(R"(str' "below/a.ok" cell+ 0 0 0 0 0 87 syscall)", "main.prop") == "-13 ");
  CHECK(result("env @", "main.prop") == "0 ");
  CHECK(room.read("work/below/a.ok") == "own-word");
  CHECK(!room.read("work/new"));
}

TEST_CASE("lw conform gives each run its sandbox and limits, and a case cannot undo them") {
  const Classroom room;
  const auto conform = [&](const std::string& flags, const std::string& sections) {
    room.write("one.cases", "=== one\n" + sections);
    return room.said(fmt::format("lw conform {} one.cases", flags));
  };
  const std::string outside = room.path().string();
  const std::string reads = fmt::format("== oh\nload {}/a.oh\n== stdout\nsecret\n", outside);
  CHECK_THAT(conform("", reads), Contains("1 passed"));
  CHECK_THAT(conform("--sandbox", reads), Contains("1 failed") && Contains("--sandbox"));

  const std::string loops = "== plorth\n( true ) ( ) while\n== error\n--max-steps\n";
  CHECK_THAT(conform("--max-steps=1000", loops), Contains("1 passed"));
  CHECK_THAT(conform("--sandbox --max-steps=1000", loops + "== flags\n--max-steps=999999999999\n"),
             Contains("1 passed"));
  CHECK_THAT(conform("--max-memory=8M", "== plorth\n\"x\" ( true ) ( dup + ) while\n== error\n8 MiB\n"),
             Contains("1 passed"));
  CHECK_THAT(conform("--max-depth=77", "== plorth\n: f f 1 ; f\n== error\n77\n"), Contains("1 passed"));

  for (const std::string& section :
       {fmt::format("flags\n--html={}/made", outside), fmt::format("flags\n--html {}/made", outside),
        fmt::format("args\n{}/a.ok", outside), std::string("args\n../a.ok")}) {
    CAPTURE(section);
    CHECK_THAT(conform("--sandbox", fmt::format("== okami\n1 drop\n== {}\n", section)), Contains("leads out"));
  }
  CHECK(!room.read("made"));
}

}  // namespace lw::test
