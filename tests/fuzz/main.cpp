// One program for all targets. libFuzzer leaves flags with two dashes alone, so `--target=NAME` chooses.
#include <fmt/core.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

namespace {

lw::fuzz::Target chosen;

// libFuzzer's own -timeout goes by the clock, so on a busy machine it takes waiting for a hang. This is processor time.
constexpr itimerval time_for_an_input{.it_value = {.tv_sec = 120}};

/// libFuzzer then shows the stack, and keeps the input.
void report_hang(int /*signal*/) {
  constexpr std::string_view message = "This input hangs.\n";
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  std::signal(SIGPROF, report_hang);
  const auto targets = lw::fuzz::targets();
  for (const auto& [name, target] : targets) {
    if (std::count(*argv, *argv + *argc, "--target=" + name) > 0) chosen = target;
  }
  if (chosen) return 0;
  for (const auto& [name, target] : targets) fmt::print(stderr, "--target={}\n", name);
  std::_Exit(EXIT_FAILURE);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ::setitimer(ITIMER_PROF, &time_for_an_input, nullptr);
  chosen(std::string(data, data + size));
  return 0;
}
