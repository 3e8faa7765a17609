// One program for all targets. libFuzzer leaves flags with two dashes alone, so `--target=NAME` chooses.
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

namespace {

lw::fuzz::Target chosen;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  const auto targets = lw::fuzz::targets();
  for (const auto& [name, target] : targets) {
    if (std::count(*argv, *argv + *argc, "--target=" + name) > 0) chosen = target;
  }
  if (chosen) return 0;
  for (const auto& [name, target] : targets) fmt::print(stderr, "--target={}\n", name);
  std::_Exit(EXIT_FAILURE);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen(std::string(data, data + size));
  return 0;
}
