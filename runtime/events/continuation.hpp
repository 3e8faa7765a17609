// The rest of some calls, taken off a task so that it can run others meanwhile.
#pragma once

#include "runtime/events/event_loop.hpp"

namespace lw {

/// A one-shot continuation. Running it puts the calls back, and goes on after the instruction that captured them.
class Continuation : public Job {
 public:
  void trace(Tracer& tracer) override;

  /// It is pushed when the calls go on.
  std::optional<Value> result;

 protected:
  explicit Continuation(const Task& task) : resume_(task.step + 1), registers_(task.registers) {}
  ~Continuation() = default;

  /// Once the calls are back.
  void go_on(Task& task) const;

 private:
  Step* resume_;
  RegisterValues registers_;
};

/// Which of the running calls wait.
enum class Extent { WholeRun, InsideDetachingCall };

/// Takes amortised constant time, however deep the calls are. The task goes on with whatever called them.
Continuation* capture_continuation(Task& task, Extent extent);

}  // namespace lw
