// How a tool watches a program run. A runtime with an observer runs one instruction at a time.
#pragma once

#include "core/error.hpp"

namespace lw {

class Task;

/// It may throw anything but an Error to abandon the run.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;

  /// `task.step` is about to run. It is a Halt when a run ends or has to wait.
  virtual void before_step(Task& task) = 0;
  /// No handler will catch this error. The task is still as the failing instruction left it.
  virtual void before_failure(Task& /*task*/, const Error& /*error*/) {}

  /// An outer interpreter runs this token as it reads it, rather than compiling it. These may nest.
  virtual void before_immediate(Task& /*task*/, Span /*token*/) {}
  /// The innermost such token of the running call has ended, if there is one. An error skips this.
  virtual void after_immediate(Task& /*task*/) {}
};

}  // namespace lw
