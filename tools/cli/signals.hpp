// What the command does when it is told to end.
#pragma once

#include <csignal>
#include <utility>
#include <vector>

#include "runtime/host/native/output_buffer.hpp"

namespace lw {

/// While one exists, the handler gets SIGTERM, SIGINT, SIGHUP and the other signals that ask a process to end. Those
/// that the parent has set to be ignored, as `nohup` does, stay so.
class TerminationHandler {
 public:
  explicit TerminationHandler(void (*handler)(int));
  TerminationHandler(const TerminationHandler&) = delete;
  TerminationHandler& operator=(const TerminationHandler&) = delete;
  ~TerminationHandler();

 private:
  std::vector<std::pair<int, struct sigaction>> previous_;
};

/// Has such a signal write this output before it ends the process, for as long as the result exists.
[[nodiscard]] TerminationHandler flush_on_termination(OutputBuffer& output);

}  // namespace lw
