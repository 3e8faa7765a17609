// The types of values, which instructions can test.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lw {

/// In the order of Value's alternatives.
enum class Type : std::uint8_t {
  Null,
  Undefined,
  Boolean,
  Integer,
  Real,
  UnifiedNumber,
  String,
  Array,
  Object,
  Symbol,
  Function,
  Definition,
  Fault,
  Handle,
};
constexpr std::size_t type_count = static_cast<std::size_t>(Type::Handle) + 1;

/// The name that messages use, as in "Expected number, got string instead."
constexpr std::string_view type_name(Type type) {
  constexpr std::array<std::string_view, type_count> names{"null",   "undefined", "boolean", "number", "number",
                                                           "number", "string",    "array",   "object", "symbol",
                                                           "quote",  "word",      "error",   "handle"};
  return names[static_cast<std::size_t>(type)];
}

/// For a set of types, as the operand of GuardType.
constexpr std::int64_t bit_of(Type type) { return std::int64_t{2} << static_cast<unsigned>(type); }

}  // namespace lw
