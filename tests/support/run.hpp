// Running programs inside the test's own process.
#pragma once

#include <ostream>

#include "dialects/dialects.hpp"
#include "runtime/interpreter.hpp"
#include "tests/support/memory_host.hpp"

namespace lw::test {

inline Options unoptimised() { return {.optimise_after = std::nullopt}; }
inline Options optimised_after(int calls) { return {.optimise_after = calls}; }
/// Machine code at once with no types known, after a glimpse of them, and after a fair look.
inline std::array<Options, 3> eager_jit_options() {
  return {Options{.optimise_after = 0, .compile_after = 0}, Options{.optimise_after = 1, .compile_after = 1},
          Options{.optimise_after = 5, .compile_after = 10}};
}

struct Result {
  std::string output;
  std::string error;  // As it is shown, with its backtrace.

  bool operator==(const Result&) const = default;
};
std::ostream& operator<<(std::ostream& stream, const Result& result);

/// A runtime with one interpreter.
struct Machine {
  explicit Machine(std::string_view dialect, Options options = {},
                   std::span<const DialectInfo> dialects = built_in_dialects())
      : runtime(host, dialects, std::move(options)), interpreter(runtime, dialect) {}

  /// The source is named "main".
  Result run(std::string code);

  MemoryHost host;
  Runtime runtime;
  Interpreter interpreter;
};

inline Result run(std::string_view dialect, std::string code, Options options = {}) {
  return Machine(dialect, std::move(options)).run(std::move(code));
}

/// The output, having checked that there is no error and that the optimiser changes nothing.
std::string output_of(std::string_view dialect, const std::string& code);

std::string repeat(std::string_view text, std::size_t count);

}  // namespace lw::test
