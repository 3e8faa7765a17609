// Neither a signal nor a non-blocking stream loses output or input.
#include <catch2/catch.hpp>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "runtime/host/native/descriptors.hpp"
#include "tests/support/command.hpp"

namespace lw::test {
namespace {

/// lw, with a pipe for its input and one for its output.
class Piped {
 public:
  Piped(const std::string& dialect, const std::string& code, int flags_of_its_ends = 0) {
    std::array<int, 2> input{};
    std::array<int, 2> output{};
    REQUIRE(::pipe2(input.data(), O_CLOEXEC) + ::pipe2(output.data(), O_CLOEXEC) == 0);
    for (const int end : {input[0], output[1]}) ::fcntl(end, F_SETFL, flags_of_its_ends);
    child_ = ::fork();
    if (child_ == 0) {
      ::dup2(input[0], STDIN_FILENO);
      ::dup2(output[1], STDOUT_FILENO);
      for (const int signal : {SIGTERM, SIGINT, SIGHUP}) std::signal(signal, SIG_DFL);
      ::alarm(patience_seconds);
      ::execl(LW_BINARY, "lw", "-d", dialect.c_str(), "-e", code.c_str(), nullptr);
      ::_exit(127);
    }
    ::close(input[0]);
    ::close(output[1]);
    input_ = input[1];
    output_ = output[0];
  }
  Piped(const Piped&) = delete;
  Piped& operator=(const Piped&) = delete;
  ~Piped() {
    ::close(input_);
    ::close(output_);
  }

  void send(int signal) const { ::kill(child_, signal); }
  void write(std::string_view text) const { REQUIRE(write_all(input_, text)); }

  /// Processor time, unlike the clock's, tells how far it has come however busy the machine is.
  void wait_until_it_has_run_for(std::chrono::milliseconds duration) const {
    clockid_t clock = 0;
    REQUIRE(::clock_getcpuclockid(child_, &clock) == 0);
    wait_until([&] {
      timespec used{};
      ::clock_gettime(clock, &used);
      return std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec) >= duration;
    });
  }
  /// With nobody reading, so it is then waiting for a stream.
  void wait_until_it_sleeps() const {
    const std::string script = "cut -d' ' -f3 /proc/" + std::to_string(child_) + "/stat";
    wait_until([&] { return Folder().shell(script).output == "S\n"; });
  }

  [[nodiscard]] std::string read_all() const {
    std::string text;
    std::array<char, 4096> chunk{};
    for (ssize_t count = 0; (count = ::read(output_, chunk.data(), chunk.size())) > 0;)
      text.append(chunk.data(), count);
    return text;
  }
  /// The exit status, or the negated signal.
  [[nodiscard]] int ending() const {
    int status = 0;
    ::waitpid(child_, &status, 0);
    return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
  }

 private:
  template <class Condition>
  void wait_until(Condition holds) const {
    for (siginfo_t end{}; !holds(); std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
      ::waitid(P_PID, child_, &end, WEXITED | WNOHANG | WNOWAIT);
      REQUIRE(end.si_pid == 0);
    }
  }

  pid_t child_;
  int input_;
  int output_;
};

const std::string counting = "0 ( dup 100000 < ) ( dup println 1 + ) while";

std::string counted() {
  std::string text;
  for (int number = 0; number < 100'000; ++number) text += std::to_string(number) + "\n";
  return text;
}

}  // namespace

TEST_CASE("What was printed arrives when a signal ends the run") {
  const auto [dialect, code, signal] = GENERATE(table<std::string, std::string, int>({
      {"plorth", "7 println ( true ) ( ) while", SIGTERM},
      {"plorth", "7 println ( true ) ( ) while", SIGINT},
      {"plorth", "7 println ( true ) ( ) while", SIGHUP},
      {"oh", "7 log while true do end", SIGTERM},
      {"okami", "55 emit 10 emit : spin begin [true] while repeat ; spin", SIGTERM},
  }));
  INFO(code);
  const Piped lw(dialect, code);
  lw.wait_until_it_has_run_for(std::chrono::milliseconds(500));
  lw.send(signal);
  CHECK(lw.read_all() == "7\n");
  CHECK(lw.ending() == -signal);
}

TEST_CASE("A signal in the middle of a write neither repeats nor drops a part") {
  const Piped lw("plorth", counting);
  lw.wait_until_it_sleeps();
  lw.send(SIGTERM);
  lw.send(SIGTERM);
  const std::string output = lw.read_all();
  CHECK(output.size() > 65'536);
  CHECK(counted().starts_with(output));
  CHECK(lw.ending() == -SIGTERM);
}

TEST_CASE("A signal ends a run whose output nobody reads") {
  const Piped lw("plorth", counting);
  lw.wait_until_it_sleeps();
  lw.send(SIGTERM);
  CHECK(lw.ending() == -SIGTERM);
}

TEST_CASE("A signal that the parent ignores stays ignored") {
  const std::string script =
      "trap '' HUP; mkfifo in out; lw -d plorth -e '1 println read println' <in >out &\n"
      "exec 3>in 4<out; read -r <&4; kill -HUP $!; echo on >&3; exec 3>&-; cat <&4";
  CHECK(Folder().shell(script).output == "on\n\n");
}

TEST_CASE("A non-blocking output is waited for") {
  const Piped lw("plorth", counting, O_NONBLOCK);
  lw.wait_until_it_sleeps();
  CHECK(lw.read_all() == counted());
  CHECK(lw.ending() == 0);
}

TEST_CASE("A non-blocking input is waited for") {
  const auto [dialect, code] = GENERATE(table<std::string, std::string>({
      {"plorth", "1 nread print"},
      {"okami", "1 here 0 3 syscall3 drop here c@ emit"},
  }));
  INFO(code);
  const Piped lw(dialect, code, O_NONBLOCK);
  lw.wait_until_it_sleeps();
  lw.write("x");
  CHECK(lw.read_all() == "x");
  CHECK(lw.ending() == 0);
}

}  // namespace lw::test
