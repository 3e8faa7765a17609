// Ctrl-C as a flag.
#pragma once

#include <atomic>
#include <csignal>

namespace lw {

/// While one exists, Ctrl-C sets the flag instead of ending the process.
class InterruptHandler {
 public:
  explicit InterruptHandler(std::atomic<bool>& is_interrupted) {
    flag = &is_interrupted;
    struct sigaction action {};  // Without SA_RESTART, so that a wait for input ends too.
    action.sa_handler = [](int /*signal*/) { *flag = true; };
    ::sigaction(SIGINT, &action, &previous_);
  }
  InterruptHandler(const InterruptHandler&) = delete;
  InterruptHandler& operator=(const InterruptHandler&) = delete;
  ~InterruptHandler() { ::sigaction(SIGINT, &previous_, nullptr); }

 private:
  // A signal goes to the process, so its handler can only find its way through a global.
  static inline std::atomic<bool>* flag = nullptr;
  struct sigaction previous_ {};
};

}  // namespace lw
