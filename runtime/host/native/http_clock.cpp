#include "runtime/host/native/http_clock.hpp"

#include <algorithm>
#include <ctime>
#include <utility>

namespace lw {
namespace {

/// A thread that waits for replies looks for them more often than this. After a longer lap it was doing something
/// else, such as reading its input or sharing a busy processor.
constexpr double max_lap_ms = 100;

/// Gives how far the clock has moved from `last_ms`, and brings that up to date.
double advance(clockid_t clock, double& last_ms) {
  timespec time{};
  ::clock_gettime(clock, &time);
  const double now_ms = static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
  return now_ms - std::exchange(last_ms, now_ms);
}

}  // namespace

double WaitingClock::lap() {
  const double passed_ms = advance(CLOCK_MONOTONIC, wall_ms_);
  return std::clamp(passed_ms - advance(CLOCK_THREAD_CPUTIME_ID, processor_ms_), 0.0, max_lap_ms);
}

}  // namespace lw
