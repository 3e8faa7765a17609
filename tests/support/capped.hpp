// Running lw so that a limit which does not hold fails a test, and not the machine.
#pragma once

#include "tests/support/command.hpp"

namespace lw::test {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define LW_IS_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define LW_IS_SANITIZED
#endif
#endif

/// Runs the script with caps on the processor time and the address space of each process.
inline conform::Outcome capped(const Folder& folder, const std::string& script, [[maybe_unused]] int mebibytes = 400) {
#ifdef LW_IS_SANITIZED
  const std::string memory_cap;  // A sanitizer reserves terabytes.
#else
  const std::string memory_cap = "ulimit -v " + std::to_string(mebibytes * 1024) + "\n";
#endif
  return folder.shell(memory_cap + "ulimit -t 200\n" + script);
}

}  // namespace lw::test
