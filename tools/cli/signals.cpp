#include "tools/cli/signals.hpp"

#include <unistd.h>

#include <cerrno>

namespace lw {
namespace {

constexpr std::array termination_signals{SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGXCPU};

// A pipe that nobody reads must not keep the process alive.
constexpr unsigned seconds_to_flush = 5;

// A signal goes to the process, so its handler can only find its way through globals.
OutputBuffer* pending_output = nullptr;
std::atomic<int> received_signal = 0;

/// By the signal itself, since a shell tells that from an exit status.
void end_process() {
  std::signal(received_signal, SIG_DFL);
  sigset_t all;
  sigfillset(&all);
  ::raise(received_signal);
  ::pthread_sigmask(SIG_UNBLOCK, &all, nullptr);
  ::_exit(128 + received_signal);  // The first process of a container is immune to its own signals.
}

void flush_and_end(int signal) {
  if (received_signal != 0) return;  // `timeout` sends each signal twice.
  const int interrupted_errno = errno;
  received_signal = signal;
  std::signal(SIGALRM, [](int /*signal*/) { end_process(); });
  ::alarm(seconds_to_flush);
  pending_output->flush_and_end(end_process);
  errno = interrupted_errno;
}

}  // namespace

TerminationHandler::TerminationHandler(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  for (const int signal : termination_signals) sigaddset(&action.sa_mask, signal);
  for (const int signal : termination_signals) {
    struct sigaction previous {};
    ::sigaction(signal, nullptr, &previous);
    if (previous.sa_handler == SIG_IGN) continue;
    previous_.emplace_back(signal, previous);
    ::sigaction(signal, &action, nullptr);
  }
}

TerminationHandler::~TerminationHandler() {
  for (const auto& [signal, action] : previous_) ::sigaction(signal, &action, nullptr);
}

TerminationHandler flush_on_termination(OutputBuffer& output) {
  pending_output = &output;
  return TerminationHandler(flush_and_end);
}

}  // namespace lw
