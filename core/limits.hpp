// How large a program may grow. Past a limit it gets an error instead of taking the process down.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/error.hpp"

namespace lw {

/// Spans hold 32-bit offsets, and compiling takes many times a file's size in memory.
constexpr std::size_t max_source_bytes = std::size_t{256} << 20U;

/// Readers and compilers recurse on the C++ stack, once for each open bracket.
constexpr std::size_t max_nesting = 1000;

/// The limits that flags can change.
struct Limits {
  std::size_t call_depth = 1'000'000;
  std::uint64_t memory_bytes = std::uint64_t{4} << 30U;  // The heap and the stacks together.
  std::optional<std::uint64_t> steps;
};

Error source_too_large(std::string_view path);
Error nested_too_deeply(Span span);
Error call_stack_overflow(const Limits& limits);
Error out_of_memory(std::string_view what, std::uint64_t limit_bytes);
Error out_of_steps(const Limits& limits);

}  // namespace lw
