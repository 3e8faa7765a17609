#include <catch2/catch.hpp>

#include <csignal>

#include "tests/support/command.hpp"

namespace lw::test {
namespace {

constexpr std::string_view paste_on = "\x1B[?2004h";
constexpr std::string_view paste_off = "\x1B[?2004l";
const std::string history_path = ".local/state/lw/plorth.history";

std::string pasted(const std::string& text) { return "\x1B[200~" + text + "\x1B[201~"; }

}  // namespace

TEST_CASE("A paste is text, and its lines run in turn") {
  const Folder home;
  Terminal terminal(home, {"-d", "oh"});
  terminal.expect(paste_on);
  terminal.answer("> ", pasted("(1\t2\t3) log") + "\n");
  terminal.expect(paste_off);
  terminal.expect("[ 1, 2, 3 ]");
  terminal.answer("> ", pasted("`lo\t\x01é\r\n\t` .length\r100 *\t") + "log\n");
  terminal.expect("\n700\r\n");
}

TEST_CASE("Tabs that come with more text are text, even if the terminal marks no paste") {
  const Folder home;
  Terminal terminal(home, {"-d", "oh"});
  terminal.answer("> ", "(1\t2\t\t3) log\n");
  terminal.expect("[ 1, 2, 3 ]");
  terminal.answer("> ", "`lo\t\n` .length 100 * log\n");
  terminal.expect("\n400\r\n");
}

TEST_CASE("Tab at the start of a line indents") {
  const Folder home;
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("> ", "'\n");
  terminal.answer("* ", "\t\x05\t\x05'\n");  // Ctrl-E does nothing here, but makes each tab a typed one.
  terminal.expect(R"(stack: "\n\t\t")");
}

TEST_CASE("Ctrl-C drops the rest of a paste") {
  const Folder home;
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("> ", pasted("6 7 * println ( true ) ( ) while\nclear 1 2 3\n"));
  terminal.expect("42");
  terminal.type("\x03");
  terminal.expect("Interrupted");
  terminal.answer("plorth:2:", "clear 9\n");
  terminal.expect("stack: 9\r\n");
  terminal.expect("plorth:3:1> ");
}

TEST_CASE("Ctrl or Alt with an arrow moves by a word") {
  const auto [left, right] = GENERATE(table<std::string, std::string>(
      {{"\033[1;5D", "\033[1;5C"}, {"\033[1;3D", "\033[1;3C"}, {"\033Od", "\033Oc"}, {"\033b", "\033f"}}));
  const Folder home;
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("> ", "11 22 33" + left + left + "4" + right + "5\n");
  terminal.expect("stack: 11 4225 33\r\n");
}

TEST_CASE("Keys that edit do so, and unknown keys type nothing") {
  const Folder home;
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("> ", "923\033[H\033[3~1\033[F5\033[D4\033[C6\n");
  terminal.expect("stack: 123456\r\n");
  terminal.answer("> ", "7\033[15~\033[5~\033[1;2A\033OP\033[[A\033[Z\033[2$\033[200;5u\033é\033[201~8\n");
  terminal.expect("stack: 123456 78\r\n");
}

TEST_CASE("A terminal drops a line that is too long, and goes on") {
  const Folder home;
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("> ", std::string(1'000'010, '1') + " 2\n3\n");
  terminal.expect("longer than the limit");
  terminal.expect("stack: 3\r\n");
}

TEST_CASE("After Ctrl-Z and fg the line is back, and can be edited") {
  const Folder home;
  // dash leaves the terminal's modes as it finds them.
  Terminal terminal(home, {"-mc", "\"$0\" -d plorth; echo stopped; read -r line; fg", LW_BINARY}, "sh");
  terminal.answer("> ", "13");
  terminal.expect("13");
  terminal.type("\x1A");
  terminal.expect(paste_off);
  terminal.expect("stopped");
  CHECK(terminal.is_cooked());
  terminal.type("\n");
  terminal.expect(paste_on);
  terminal.answer("plorth:1:0> 13", "\033[D2\n");
  terminal.expect("stack: 123\r\n");
}

TEST_CASE("With its output in a file, the REPL leaves editing to the terminal") {
  const Folder home;
  Terminal terminal(home, {"-c", "exec \"$0\" -d plorth >out", LW_BINARY}, "sh");
  terminal.type("nope\n");
  terminal.expect("Unrecognized");
  terminal.type(
      "19\x7F"
      "2 print\n\x04");
  CHECK(terminal.exit_status() == 0);
  CHECK(home.read("out") == "12\n");
}

TEST_CASE("A signal that ends lw at a prompt leaves the terminal as it was") {
  const int signal = GENERATE(SIGTERM, SIGHUP, SIGQUIT);
  const bool is_debugger = GENERATE(false, true);
  const Folder home;
  using Words = std::vector<std::string>;
  Terminal terminal(home, is_debugger ? Words{"debug", "-d", "plorth", "-e", "1"} : Words{"-d", "plorth"});
  terminal.expect(is_debugger ? "(debug) " : "> ");
  CHECK_FALSE(terminal.is_cooked());
  terminal.send(signal);
  terminal.expect(paste_off);
  CHECK(terminal.exit_status() == -signal);
  CHECK(terminal.is_cooked());
}

TEST_CASE("Two REPLs add to one history, after what an earlier release has saved") {
  const Folder home;
  const std::string saved = "_HiStOrY_V2_\n'old\\040one'\\012\n2\\012\n";
  home.write(history_path, saved);
  Terminal first(home, {"-d", "plorth"});
  Terminal second(home, {"-d", "plorth"});
  second.expect("> ");
  first.answer("> ", "3 4\n");
  first.expect("plorth:2:");
  second.type("5\n");
  second.expect("plorth:2:");
  first.answer("> ", "6\n");
  first.expect("plorth:3:");
  CHECK(home.read(history_path) == saved + "3\\0404\\012\n5\\012\n6\\012\n");

  Terminal third(home, {"-d", "plorth"});
  third.answer("> ", "\033[A\033[A\033[A\033[A\033[A\n");
  third.expect("stack: \"old one\"");
}

TEST_CASE("A history that has grown long, or is damaged, is written afresh") {
  std::string older = "_HiStOrY_V2_\n";
  std::string kept = older;
  for (int line = 1; line <= 2001; ++line) {
    older += std::to_string(line) + "\\012\n";
    if (line > 1001) kept += std::to_string(line) + "\\012\n";
  }
  const bool is_damaged = GENERATE(false, true);
  const Folder home;
  home.write(history_path, is_damaged ? "rubbish" : older);
  Terminal terminal(home, {"-d", "plorth"});
  terminal.answer("> ", "0\n");
  terminal.expect("plorth:2:");
  CHECK(home.read(history_path) == (is_damaged ? "_HiStOrY_V2_\n" : kept) + "0\\012\n");
}

}  // namespace lw::test
