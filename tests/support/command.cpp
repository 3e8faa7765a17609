#include "tests/support/command.hpp"

#include <catch2/catch.hpp>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace lw::test {

conform::Outcome Folder::lw(std::vector<std::string> arguments, std::string_view input) const {
  arguments.insert(arguments.begin(), LW_BINARY);
  return conform::run_process(arguments, path(), input, patience_seconds);
}

conform::Outcome Folder::shell(const std::string& script) const {
  const std::string binary_folder = std::filesystem::path(LW_BINARY).parent_path();
  return conform::run_process({"bash", "-c", "PATH=\"$0:$PATH\"\n" + script, binary_folder}, path(), "",
                              patience_seconds);
}

Terminal::Terminal(const Folder& home, std::vector<std::string> arguments, const std::string& program) {
  arguments.insert(arguments.begin(), {"env", "-C", home.path(), "-u", "XDG_STATE_HOME", "-u", "NO_COLOR", "TERM=xterm",
                                       "HOME=" + home.path().string(), program});
  std::vector<char*> words(arguments.size() + 1);
  std::transform(arguments.begin(), arguments.end(), words.begin(), [](std::string& word) { return word.data(); });
  winsize size{24, 120, 0, 0};
  child_ = ::forkpty(&master_, nullptr, nullptr, &size);
  if (child_ == 0) {
    ::execvp(words[0], words.data());
    ::_exit(127);
  }
  REQUIRE(child_ > 0);
  ::fcntl(master_, F_SETFL, O_NONBLOCK);
}

Terminal::~Terminal() {
  if (child_ > 0) {
    ::kill(child_, SIGKILL);
    ::waitpid(child_, nullptr, 0);
  }
  ::close(master_);
}

bool Terminal::read_output() {
  std::array<char, 4096> chunk{};
  const ssize_t count = ::read(master_, chunk.data(), chunk.size());
  if (count > 0) unread_.append(chunk.data(), count);
  return count > 0;
}

void Terminal::type(std::string_view keys) {
  // The program stops reading once nobody takes its echo.
  pollfd ready{master_, POLLIN | POLLOUT, 0};
  while (!keys.empty() && ::poll(&ready, 1, patience_seconds * 1000) > 0 && (ready.revents & POLLHUP) == 0) {
    keys.remove_prefix(std::max<ssize_t>(::write(master_, keys.data(), keys.size()), 0));
    read_output();
  }
  REQUIRE(keys.empty());
}

void Terminal::expect(std::string_view text) {
  pollfd readable{master_, POLLIN, 0};
  while (unread_.find(text) == std::string::npos && ::poll(&readable, 1, patience_seconds * 1000) > 0) {
    if (!read_output()) break;
  }
  REQUIRE_THAT(unread_, Catch::Contains(std::string(text)));
  unread_.erase(0, unread_.find(text) + text.size());
}

void Terminal::answer(std::string_view prompt, std::string_view keys) {
  expect(prompt);
  for (int tries = 0; tries < 5000 && is_cooked(); ++tries) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  type(keys);
}

void Terminal::send(int signal) const { REQUIRE(::kill(child_, signal) == 0); }

bool Terminal::is_cooked() const {
  termios modes{};
  return ::tcgetattr(master_, &modes) == 0 && (modes.c_lflag & ICANON) != 0 && (modes.c_lflag & ECHO) != 0;
}

int Terminal::exit_status() {
  int status = 0;
  ::waitpid(std::exchange(child_, -1), &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

}  // namespace lw::test
