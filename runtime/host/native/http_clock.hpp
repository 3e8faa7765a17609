// The time that counts against a request.
#pragma once

namespace lw {

/// A request moves only while the program's thread attends to it, so it must not pay for the time spent elsewhere.
class WaitingClock {
 public:
  /// The milliseconds that the thread has waited since the last call.
  double lap();

 private:
  double wall_ms_ = 0;
  double processor_ms_ = 0;
};

}  // namespace lw
