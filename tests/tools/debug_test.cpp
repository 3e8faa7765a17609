#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <regex>

#include "tests/support/command.hpp"
#include "tests/support/mock_server.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

/// `lw debug` on one file, with its commands in a pipe.
struct Session {
  Session(const std::string& file, std::string_view code, std::string_view commands,
          std::vector<std::string> flags = {}) {
    folder.write(file, code);
    flags.insert(flags.begin(), "debug");
    flags.push_back(file);
    outcome = folder.lw(flags, commands);
    const std::regex prompt(R"(\(debug\) .*\n)");
    replies.assign(std::sregex_token_iterator(outcome.output.begin(), outcome.output.end(), prompt, -1), {});
  }

  /// What followed a command, counted from 1. Reply 0 comes before the first.
  const std::string& operator[](std::size_t command) const { return replies.at(command); }

  Folder folder;
  conform::Outcome outcome;
  std::vector<std::string> replies;
};

std::string stack_line(const std::string& reply) { return reply.substr(reply.rfind("stack:")); }

}  // namespace

TEST_CASE("The debugger stops in a word, explains it and goes back, in every dialect") {
  const auto [file, code] = GENERATE(table<std::string, std::string>({
      {"a.plorth", ": square dup * ;\n7 square println"},
      {"a.ok", ": square [dup *];\n7 square . cr"},
      {"a.prop", ": square [dup *];\n7 square . cr"},
      {"a.oh", ": square dup * ;\n7 square log"},
      {"a.pjs", "(: dup *) :square\n7 square log"},
  }));
  const Session session(file, code,
                        "break square\nc\nwhy\ns\n\nwhere\nstate\nback\nout\nc\nstate\nwhy square\nback\nc\n",
                        {"--gc-stress"});
  INFO(session.outcome.output << session.outcome.errors);
  CHECK_THAT(session[0], Contains("step 1,"));
  CHECK_THAT(session[2], Contains("Breakpoint 1.\n" + file + ":2:3:") && Contains("stack: 7\n"));
  CHECK_THAT(session[3], Contains("=> "));
  CHECK_THAT(session[5], Contains("stack: 7 7\n"));
  CHECK_THAT(session[6], Contains("  in ") && Contains(" at " + file + ":1:"));
  CHECK(session[8] == session[4]);
  CHECK_THAT(session[9], Contains(file + ":2:10:") && Contains("stack: 49\n"));
  CHECK_THAT(session[10], Catch::StartsWith("49") && Contains("The program has ended."));
  CHECK_THAT(session[12], Contains("=> "));
  CHECK_THAT(session[14], Catch::StartsWith("The program has ended."));
  CHECK(session.outcome.status == 0);
}

TEST_CASE("Breakpoints stop once on each visit to a line, also in another dialect's file") {
  const Folder folder;
  folder.write("lib/twice.pjs", "(:\n2 *) :twice");
  folder.write("a.plorth", "'./lib/twice.pjs' import\n1 twice twice\ntwice println");
  const std::string output =
      folder.lw({"debug", "a.plorth"}, "b twice.pjs:2\nb 3\nb\nc\nc\nc\nwhere\nd 1\nc\nc\n").output;
  CHECK_THAT(output, Contains("1: line 2 of twice.pjs\n2: line 3 of a.plorth\n") && Contains(", pjs\n") &&
                         Contains("at a.plorth:2:") && Contains("Breakpoint 2.\na.plorth:3:1:") && Contains("\n8\n"));
}

TEST_CASE("The debugger explains a wrong command") {
  const Session session("a.plorth", "1 2", "stpe\nxyzzy\nstep 0\nout 1\nback\nout\nb 9\nd 4\nn 5\ns\n");
  CHECK_THAT(session[1], Contains("did you mean `step`?"));
  CHECK_THAT(session[2], Contains("`help`"));
  CHECK_THAT(session[3], Contains("a whole number"));
  CHECK_THAT(session[4], Contains("takes nothing"));
  CHECK(session[5] == "This is the first word.\n");
  CHECK_THAT(session[6], Contains("no caller"));
  CHECK(session[7] == "a.plorth ends at line 1.\n");
  CHECK_THAT(session[8], Contains("no breakpoint 4"));
  CHECK_THAT(session[10], Contains("You can go `back`"));
  CHECK(Folder().lw({"debug", "-d", "plorth"}).status == 64);
}

TEST_CASE("The debugger stops at an uncaught error, with its calls still there") {
  const Session session("a.plorth", "( oops ) ( drop ) try : f 5 nope ;\n'once' println f",
                        "c\nwhere\nwhy\ns\nback 2\n");
  CHECK(session[1] == "once\nstack: 5\n");
  CHECK_THAT(session.outcome.errors, Catch::StartsWith("a.plorth:1:29: Reference error"));
  CHECK_THAT(session[2], Contains("in f at"));
  CHECK_THAT(session[3], Contains("No place has a word `nope`"));
  CHECK_THAT(session[4], Contains("has failed"));
  CHECK_THAT(session[5], Contains("a.plorth:1:27:"));
  CHECK(session.outcome.status == 1);
  CHECK(Session("a.plorth", "( 1", "s\n").outcome.status == 1);
  CHECK_THAT(Session("a.oh", ": f nope ;", "c\nwhy\n")[2], Contains("No place has a word `nope`"));
}

TEST_CASE("next and out pass over a call that waits") {
  const Session session("a.pjs", "(: 1 wait 7) :f\nf 2", "n 3\nback 99\ns 3\nout\n");
  CHECK_THAT(session[1], Contains("a.pjs:2:3:") && Contains("stack: 7\n"));
  CHECK(session[4] == session[1]);
}

TEST_CASE("Going back keeps random numbers and input") {
  const Session dice("a.oh", "1000000000 random 1000000000 random", "c\nback 99\nc\n");
  CHECK(dice[2] == dice[0]);
  CHECK(dice[3] == dice[1]);
  const Session reader("a.plorth", "2 nread", "c\nabc\nback\nc\n");
  CHECK(stack_line(reader[1]) == "stack: \"ab\"\n");
  CHECK(reader[3] == reader[1]);
}

TEST_CASE("Going back restores okami's memory, and repeats no system call") {
  const Session session("a.ok", "var: v\nv @ 1 v 0 3 syscall3 drop\nv @ 1 v 1 4 syscall3", "c\nA\nback 99\nc\n");
  CHECK_THAT(session[0], Contains("compile time"));
  CHECK(session[1] == "AThe program has ended.\nstack: 0 65 1\n");
  CHECK(session[3] == "The program has ended.\nstack: 0 65 1\n");
}

TEST_CASE("The debugger follows timers and events, and going back restores the document") {
  const Session session("a.html",
                        "<p>a</p><oh>document (p) --querySelector bind p\n"
                        "p 'click handler timeout 5\np.textContent 'b + dup p.textContent! end end</oh>",
                        "b dup\nc\nc\nback 3\nback 999\nc\n", {"--fire=click p", "--html=-"});
  INFO(session.outcome.output << session.outcome.errors);
  CHECK_THAT(session[2], Contains("a.html:3:") && Contains("stack: \"ab\""));
  CHECK_THAT(session[3], Contains("<p>ab</p>"));
  CHECK(session[6] == session[2]);
}

TEST_CASE("Going back sends no request twice") {
  const MockServer server([](const MockServer::Request&) { return http_reply(200, "pong"); });
  const Session session("a.oh", fmt::format("wait '{}/ping fetch -text", server.url()), "c\nback 99\nc\n");
  CHECK_THAT(stack_line(session[1]), Contains("pong"));
  CHECK(session[3] == session[1]);
  CHECK(server.requests().size() == 1);
}

TEST_CASE("On a terminal, commands complete and Ctrl-C pauses a loop or a wait") {
  const Folder home;
  const auto [file, code] = GENERATE(table<std::string, std::string>({
      {"a.plorth", "40 2 + println ( true ) ( ) while"},
      {"a.ok", ": spin begin [0] until ; 40 2 + . cr spin"},
      {"a.pjs", "40 2 + log 1000000 wait"},
  }));
  home.write(file, code);
  Terminal terminal(home, {"debug", file});
  terminal.answer("(debug) ", "cont\t\n");
  terminal.expect("42");
  terminal.type("\x03");
  terminal.expect("Interrupted.");
  terminal.answer("(debug) ", "\x03");
  terminal.answer("(debug) ", "state\n");
  terminal.answer("(debug) ", "back 999999999999\n");
  terminal.expect("step 1,");
  terminal.answer("(debug) ", "\x04");
  CHECK(terminal.exit_status() == 0);
}

TEST_CASE("out leaves a call that has waited") {
  const Session session("a.pjs", "(: 1 wait 7 8) :f\nf 2", "s 5\nout\nout\n");
  CHECK_THAT(session[1], Contains("a.pjs:1:11:"));
  CHECK_THAT(session[2], Contains("a.pjs:2:3:") && Contains("stack: 7 8\n"));
  CHECK_THAT(session[3], Contains("no caller"));
}

TEST_CASE("why knows Plorth's syntax") {
  const Session session("a.plorth", GENERATE("[1]", "( 1 )", ": a 1 ;", "\"a\"", "{}"), "why\n");
  CHECK_THAT(session[1], Contains("=> the syntax"));
}

TEST_CASE("why finds the source of a word from another dialect") {
  const Folder folder;
  folder.write("a.ok", ": one [1];");
  folder.write("b.pjs", "(: 2) :two");
  folder.write("main.plorth", "'./a.ok' import './b.pjs' import");
  folder.write("main.ok", "use: b.pjs 1");
  CHECK_THAT(folder.lw({"debug", "main.plorth"}, "c\nwhy one\nwhy two\n").output,
             Contains("a.ok:1:") && Contains("b.pjs:1:1"));
  CHECK_THAT(folder.lw({"debug", "main.ok"}, "c\nwhy two\n").output, Contains("b.pjs:1:1"));
}

}  // namespace lw::test
