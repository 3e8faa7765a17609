#include "tools/conform/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <fstream>
#include <thread>
#include <utility>

namespace lw::conform {
namespace {

using Clock = std::chrono::steady_clock;

// A program that prints for ever must not fill the memory before its time is up.
constexpr std::size_t max_output_bytes = std::size_t{64} << 20U;

// A signal wakes only one thread, so the others look for it this often.
constexpr std::chrono::milliseconds longest_wait{50};

// How long a process that is told to end may take to write what it has printed.
constexpr std::chrono::seconds grace_period{3};

struct Deadline {
  [[nodiscard]] bool has_passed() const { return is_interrupted || Clock::now() > time; }

  Clock::time_point time;
  const std::atomic<bool>& is_interrupted;
};

[[noreturn]] void fail_to_run(const std::string& action, int code = errno) {
  throw std::system_error(code, std::generic_category(), action);
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) fail_to_run("Cannot open a stream for a case");
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  [[nodiscard]] int number() const { return number_; }
  void close() {
    if (number_ >= 0) ::close(std::exchange(number_, -1));
  }

 private:
  int number_;
};

struct Pipe {
  static Pipe open() {
    std::array<int, 2> ends{-1, -1};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_run("Cannot open a pipe");
    return {Descriptor(ends[0]), Descriptor(ends[1])};
  }

  Descriptor read_end;
  Descriptor write_end;
};

/// In a process group of its own, so that its children can be ended with it.
pid_t spawn(const std::vector<std::string>& command, const std::filesystem::path& folder,
            const std::array<int, 3>& streams) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  for (int target = 0; target < 3; ++target) posix_spawn_file_actions_adddup2(&actions, streams.at(target), target);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all_signals;
  sigfillset(&all_signals);
  posix_spawnattr_setsigdefault(&attributes, &all_signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  std::vector<char*> words(command.size() + 1);
  std::transform(command.begin(), command.end(), words.begin(),
                 [](const auto& word) { return const_cast<char*>(word.c_str()); });
  pid_t child = 0;
  const int failure = ::posix_spawnp(&child, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) fail_to_run("Cannot run " + command.front(), failure);
  return child;
}

Outcome::Ending read_until_closed(std::array<pollfd, 2>& streams, const Deadline& deadline, Outcome& outcome) {
  std::array<char, 1U << 16U> chunk{};
  while (streams[0].fd >= 0 || streams[1].fd >= 0) {
    if (deadline.has_passed()) return Outcome::Ending::OutOfTime;
    if (outcome.output.size() + outcome.errors.size() > max_output_bytes) return Outcome::Ending::TooMuchOutput;
    if (::poll(streams.data(), streams.size(), static_cast<int>(longest_wait.count())) <= 0) continue;
    for (pollfd& stream : streams) {
      if (stream.revents == 0) continue;
      const ssize_t count = ::read(stream.fd, chunk.data(), chunk.size());
      if (count <= 0) stream.fd = -1;
      (&stream == streams.data() ? outcome.output : outcome.errors).append(chunk.data(), std::max<ssize_t>(count, 0));
    }
  }
  return Outcome::Ending::Exited;
}

/// A process can close its streams and still go on.
void wait_for_end(pid_t child, const Deadline& deadline, Outcome& outcome) {
  siginfo_t end{};
  while (outcome.ending == Outcome::Ending::Exited && ::waitid(P_PID, child, &end, WEXITED | WNOHANG | WNOWAIT) == 0 &&
         end.si_pid == 0) {
    if (deadline.has_passed()) outcome.ending = Outcome::Ending::OutOfTime;
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  ::kill(-child, SIGKILL);
  int status = 0;
  ::waitpid(child, &status, 0);
  if (outcome.ending == Outcome::Ending::Exited && WIFSIGNALED(status)) outcome.ending = Outcome::Ending::Killed;
  outcome.status = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace

ScratchFolder::ScratchFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "lw-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) fail_to_run("Cannot make a folder for a case");
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::optional<std::string> ScratchFolder::read(const std::string& relative_path) const {
  if (!std::filesystem::is_regular_file(path_ / relative_path)) return std::nullopt;
  std::ifstream file(path_ / relative_path, std::ios::binary);
  return std::string(std::istreambuf_iterator<char>(file), {});
}

void ScratchFolder::write(const std::string& relative_path, std::string_view text) const {
  const std::filesystem::path file = path_ / relative_path;
  std::filesystem::create_directories(file.parent_path());
  if (!(std::ofstream(file, std::ios::binary) << text << std::flush)) fail_to_run("Cannot write " + file.string());
}

Outcome run_process(const std::vector<std::string>& command, const std::filesystem::path& folder,
                    std::string_view input, double seconds, const std::atomic<bool>& is_interrupted) {
  // A file in memory takes the whole input at once, whether or not the process reads it.
  const Descriptor input_file(::memfd_create("input", MFD_CLOEXEC));
  if (::pwrite(input_file.number(), input.data(), input.size(), 0) < 0) fail_to_run("Cannot write a case's input");
  Pipe output = Pipe::open();
  Pipe errors = Pipe::open();
  const pid_t child =
      spawn(command, folder, {input_file.number(), output.write_end.number(), errors.write_end.number()});
  output.write_end.close();
  errors.write_end.close();

  const auto time_allowed = std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
  const Deadline deadline{Clock::now() + time_allowed, is_interrupted};
  Outcome outcome;
  std::array<pollfd, 2> streams{{{output.read_end.number(), POLLIN, 0}, {errors.read_end.number(), POLLIN, 0}}};
  outcome.ending = read_until_closed(streams, deadline, outcome);
  if (outcome.ending == Outcome::Ending::OutOfTime) {
    ::kill(-child, SIGTERM);
    read_until_closed(streams, {Clock::now() + grace_period, is_interrupted}, outcome);
  }
  wait_for_end(child, deadline, outcome);
  return outcome;
}

}  // namespace lw::conform
