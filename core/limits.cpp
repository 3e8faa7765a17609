#include "core/limits.hpp"

#include <fmt/core.h>

#include <array>

namespace lw {
namespace {

std::string describe_size(std::uint64_t bytes) {
  constexpr std::array<std::string_view, 4> units{"bytes", "KiB", "MiB", "GiB"};
  std::size_t unit = 0;
  for (; unit + 1 < units.size() && bytes != 0 && bytes % 1024 == 0; ++unit) bytes /= 1024;
  return fmt::format("{} {}", bytes, units.at(unit));
}

}  // namespace

Error source_too_large(std::string_view path) {
  return {ErrorKind::Limit,
          fmt::format("{} is larger than the source file limit of {}.", path, describe_size(max_source_bytes))};
}

Error nested_too_deeply(Span span) {
  return {ErrorKind::Syntax, span, fmt::format("Nesting is deeper than the limit of {} levels.", max_nesting)};
}

Error call_stack_overflow(const Limits& limits) {
  return Error{ErrorKind::Range, "Call stack overflow."}.with_hint(
      fmt::format("the call depth limit is {} frames; --max-depth changes it", limits.call_depth));
}

Error out_of_memory(std::string_view what, std::uint64_t limit_bytes) {
  return {ErrorKind::Limit,
          fmt::format("{}: past the memory limit of {} (--max-memory).", what, describe_size(limit_bytes))};
}

Error out_of_steps(const Limits& limits) {
  return {ErrorKind::Limit, fmt::format("Past the limit of {} steps (--max-steps).", limits.steps.value_or(0))};
}

}  // namespace lw
