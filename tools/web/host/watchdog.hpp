// Interrupts a program that keeps the page waiting. On a page's own thread nothing else could.
#pragma once

#include "runtime/inspect/observer.hpp"
#include "runtime/runtime.hpp"

namespace lw::web {

class Watchdog final : public Observer {
 public:
  Watchdog(Runtime& runtime, double patience_ms) : runtime_(runtime), patience_ms_(patience_ms) {}

  /// The page has just had its turn.
  void restart() { deadline_ = runtime_.host.milliseconds() + patience_ms_; }

  void before_step(Task& /*task*/) override {
    if (++steps_ % steps_between_looks == 0 && runtime_.host.milliseconds() > deadline_) runtime_.is_interrupted = true;
  }

 private:
  static constexpr unsigned steps_between_looks = 64;

  Runtime& runtime_;
  double patience_ms_;
  double deadline_ = 0;
  unsigned steps_ = 0;
};

}  // namespace lw::web
