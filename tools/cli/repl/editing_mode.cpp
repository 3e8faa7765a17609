#include "tools/cli/repl/editing_mode.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <string_view>

#include "runtime/host/native/descriptors.hpp"

namespace lw {
namespace {

constexpr std::array handled_signals{SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGCONT};

// A signal goes to the process, so its handler can only find its way through globals.
std::array<struct sigaction, NSIG> previous_actions;
termios usual_modes;
std::atomic<bool> is_paste_bracketed = false;
std::atomic<bool> is_resume_due = false;

struct sigaction& previous_action(int signal) {
  return previous_actions[static_cast<std::size_t>(signal)];
}

void set_bracketed_paste(bool is_wanted) {
  if (is_paste_bracketed.exchange(is_wanted) == is_wanted) return;
  std::string_view request = is_wanted ? "\x1B[?2004h" : "\x1B[?2004l";
  write_all(STDOUT_FILENO, request);
}

void restore_terminal() {
  // In the background the terminal is the shell's, and touching it would stop this process.
  if (const pid_t owner = ::tcgetpgrp(STDIN_FILENO); owner > 0 && owner != ::getpgrp()) return;
  ::tcsetattr(STDIN_FILENO, TCSANOW, &usual_modes);
  set_bracketed_paste(false);
}

/// Has the signal do what it would have done. This returns once a stopped process is continued.
void pass_on(int signal) {
  struct sigaction own {};
  ::sigaction(signal, &previous_action(signal), &own);
  ::raise(signal);
  ::sigaction(signal, &own, nullptr);
}

void handle(int signal) {
  const int error_number = errno;
  if (signal != SIGCONT) {
    restore_terminal();
    pass_on(signal);
  }
  is_resume_due = true;
  errno = error_number;
}

}  // namespace

EditingMode::EditingMode(bool can_bracket_paste, const std::function<void()>& enter_raw_mode)
    : can_bracket_paste_(can_bracket_paste) {
  ::tcdrain(STDIN_FILENO);  // In the background this waits for `fg`. Until then the modes are the shell's.
  ::tcgetattr(STDIN_FILENO, &usual_modes);
  struct sigaction action {};
  action.sa_handler = handle;
  action.sa_flags = SA_NODEFER | SA_RESTART;  // Without the first, `raise` would wait for the handler to return.
  for (const int signal : handled_signals) {
    ::sigaction(signal, nullptr, &previous_action(signal));
    if (previous_action(signal).sa_handler != SIG_IGN) ::sigaction(signal, &action, nullptr);
  }
  enter_raw_mode();
  ::tcgetattr(STDIN_FILENO, &raw_modes_);
  bracket_paste(true);
}

EditingMode::~EditingMode() {
  bracket_paste(false);
  for (const int signal : handled_signals) ::sigaction(signal, &previous_action(signal), nullptr);
  is_resume_due = false;
}

void EditingMode::bracket_paste(bool is_wanted) const { set_bracketed_paste(is_wanted && can_bracket_paste_); }

bool EditingMode::was_suspended() { return is_resume_due; }

void EditingMode::resume() const {
  ::tcsetattr(STDIN_FILENO, TCSADRAIN, &raw_modes_);  // After `bg`, this stops the process until `fg`.
  is_resume_due = false;
  is_paste_bracketed = false;  // The shell may have turned it off.
  bracket_paste(true);
}

}  // namespace lw
