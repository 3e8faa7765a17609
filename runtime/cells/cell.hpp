// Untyped cells. On the data stack a cell is an integer.
#pragma once

#include "runtime/values/value.hpp"

namespace lw {

/// An integer, a whole real or a boolean, as a native word's parameter. It has not been wrapped yet.
enum class Cell : std::int64_t {};

/// Throws a Type error that names the type of any other value.
Cell to_cell(Value value);

/// The low 32 or 64 bits of a number, as a signed one.
constexpr std::int64_t wrap(std::uint64_t number, int bits) {
  return __builtin_expect(bits, 32) == 32 ? static_cast<std::int32_t>(number) : static_cast<std::int64_t>(number);
}

constexpr std::int64_t cell_flag(bool is_true) { return is_true ? -1 : 0; }

}  // namespace lw
