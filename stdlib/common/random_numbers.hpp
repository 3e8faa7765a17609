// SplitMix64, so that a seed gives the same numbers on every machine.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/host/host.hpp"

namespace lw::common {

class RandomNumbers {
 public:
  /// The host gives the seed, unless the program does.
  explicit RandomNumbers(Host& host) : host_(host) {}

  void seed(std::uint64_t value) { state_ = value; }

  /// From 0 to just below 1.
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  /// The limit must not be 0.
  std::uint64_t below(std::uint64_t limit) {
    // The draws below this would make the low results more likely than the high ones.
    const std::uint64_t least_fair = -limit % limit;
    std::uint64_t draw = next();
    while (draw < least_fair) draw = next();
    return draw % limit;
  }

 private:
  std::uint64_t next() {
    if (!state_) state_ = static_cast<std::uint64_t>(host_.random() * 0x1p53);
    std::uint64_t bits = *state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
  }

  Host& host_;
  std::optional<std::uint64_t> state_;
};

}  // namespace lw::common
