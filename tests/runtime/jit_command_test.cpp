// The JIT as a user of the command meets it: on a strict system, at a terminal, and in the log.
#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <future>
#include <thread>

#include "core/text/split.hpp"
#include "runtime/jit/back_end.hpp"
#include "tests/support/command.hpp"

namespace lw::test {
namespace {

using Words = std::vector<std::string>;

/// What a system does when one of its calls is asked for pages with all of these rights.
struct PageRule {
  std::uint32_t call;
  std::uint32_t rights;
  std::uint32_t verdict;
};

/// For this thread, and the processes that it starts.
void impose(const PageRule& rule) {
  std::array filter{
      sock_filter BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      sock_filter BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, rule.call, 0, 4),
      sock_filter BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args) + 2 * sizeof(std::uint64_t)),
      sock_filter BPF_STMT(BPF_ALU | BPF_AND | BPF_K, rule.rights),
      sock_filter BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, rule.rights, 0, 1),
      sock_filter BPF_STMT(BPF_RET | BPF_K, rule.verdict),
      sock_filter BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
  const sock_fprog program{static_cast<std::uint16_t>(filter.size()), filter.data()};
  if (::prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 || ::prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) != 0)
    throw std::system_error(errno, std::generic_category(), "Cannot set a seccomp filter");
}

struct HotProgram {
  [[nodiscard]] conform::Outcome run_under(const std::vector<PageRule>& rules, Words flags) const {
    flags.insert(flags.end(), {"-d", dialect, "-e", code});
    // A rule cannot be lifted, so it gets a thread that ends with the command.
    const auto command = [&] {
      for (const PageRule& rule : rules) impose(rule);
      return Folder().lw(flags);
    };
    conform::Outcome outcome = std::async(std::launch::async, command).get();
    CHECK(outcome.ending == conform::Outcome::Ending::Exited);
    CHECK(outcome.status == 0);
    CHECK(outcome.output == output);
    return outcome;
  }

  std::string dialect;
  std::string code;
  std::string output;
};

std::vector<HotProgram> hot_programs() {
  return {
      {"plorth", ": fib dup 2 < ( ) ( dup 1 - fib swap 2 - fib + ) if-else ; 17 fib ( 3 + ) 5000 times print", "16597"},
      {"okami", ": sum [0 5000] begin [tuck + swap 1- 0=?] until [drop]; sum n.", "12502500"}};
}

std::size_t compilations_in(const std::string& log) {
  std::size_t count = 0;
  for (const std::string_view line : split(log, '\n')) count += line.find("jit: compiled") != std::string::npos ? 1 : 0;
  return count;
}

/// The program changes a word as often as {} says, and lets a loop that uses it get hot each time.
void check_compiling_stops(const std::string& dialect, const std::string& program) {
  const auto compilations = [&](int changes) {
    const conform::Outcome outcome = Folder().lw({"--log=debug", "--optimise-after=2", "--jit-after=2", "-d", dialect,
                                                  "-e", fmt::format(fmt::runtime(program), changes)});
    REQUIRE(outcome.status == 0);
    return compilations_in(outcome.errors);
  };
  const std::size_t at_first = compilations(100);
  CHECK((at_first > 0) == jit::has_back_end());
  // This leaves room for a JIT that waits twice as long each time.
  CHECK(compilations(200) <= at_first + 5);
}

}  // namespace

TEST_CASE("Where the system refuses executable memory, the loop runs everything and says nothing") {
  const HotProgram program = GENERATE(from_range(hot_programs()));
  const PageRule refusal{SYS_mprotect, PROT_EXEC, SECCOMP_RET_ERRNO | EACCES};
  CHECK(program.run_under({refusal}, {}).errors.empty());
  CHECK(program.run_under({refusal}, {"--optimise-after=0", "--jit-after=0"}).errors.empty());

  const std::string log = program.run_under({refusal}, {"--log=debug"}).errors;
  CHECK((log.find("no executable memory") != std::string::npos) == jit::has_back_end());
  CHECK(compilations_in(log) == 0);
}

TEST_CASE("No page is writable and executable even for a moment") {
  const HotProgram program = GENERATE(from_range(hot_programs()));
  const std::vector<PageRule> rules{{SYS_mmap, PROT_WRITE | PROT_EXEC, SECCOMP_RET_KILL_PROCESS},
                                    {SYS_mprotect, PROT_WRITE | PROT_EXEC, SECCOMP_RET_KILL_PROCESS}};
  CHECK((compilations_in(program.run_under(rules, {"--log=debug"}).errors) > 0) == jit::has_back_end());
}

TEST_CASE("--sandbox and --no-jit never ask for executable memory") {
  const HotProgram program = GENERATE(from_range(hot_programs()));
  const PageRule ban{SYS_mprotect, PROT_EXEC, SECCOMP_RET_KILL_PROCESS};
  for (const std::string flag : {"--sandbox", "--no-jit"})
    CHECK(program.run_under({ban}, {flag, "--jit-after=0"}).errors.empty());
}

TEST_CASE("Ctrl-C stops machine code, and keeps the REPL") {
  const auto [dialect, endless, routine, product] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"plorth", "( true ) ( ) while", "while", "111 7 * println"},
      {"plorth", ": tree dup 0 > ( 1 - dup tree tree ) ( drop ) if-else ; 99 tree", "tree", "111 7 * println"},
      {"okami", ": spin begin [0] until ; spin", "spin", "111 7 * ."},
      {"okami", ": tree [dup] if [1- dup tree tree] else [drop] then ; 99 tree", "tree", "111 7 * ."},
      // It neither branches nor calls, but returns to its own start.
      {"okami", ": spin here {lit} [>r]; spin", "spin", "111 7 * ."},
  }));
  if (!jit::has_back_end()) {
    SUCCEED("There is no machine code to stop.");
    return;
  }
  INFO(endless);
  const Folder home;
  Terminal terminal(home, {"--log=debug", "-d", dialect});
  terminal.answer("> ", endless + "\n");
  terminal.expect("jit: compiled " + routine);
  // The log tells of the code just before it is entered.
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
  terminal.type("\x03");
  terminal.expect("Interrupted");
  terminal.answer("> ", product + "\n");
  terminal.expect("777");
}

TEST_CASE("A thread that keeps being patched stops being compiled") {
  check_compiling_stops("okami",
                        ": step [1 +]; : work [0] begin [step 300 >?] until [drop]; "
                        ": patch [1] ' step 2 cells + {{lit}} [+!]; : go begin [patch work 1- 0=?] until ; {} go");
}

TEST_CASE("Code whose words keep being redefined stops being compiled") {
  check_compiling_stops("plorth",
                        ": step 1 + ; : work 0 ( step ) 300 times drop ; "
                        ": use 'step' >symbol swap >word define work ; ( ( 2 + ) use ( 3 + ) use ) {} times");
}

}  // namespace lw::test
