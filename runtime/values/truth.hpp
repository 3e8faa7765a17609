// Truth for dialects in which any value is a condition.
#pragma once

#include "runtime/values/string.hpp"

namespace lw {

/// All is true but false, zero, NaN, the empty string, null and undefined.
LW_INLINE bool is_truthy(RawValue value) {
  if (value.is(Type::Boolean) || value.is(Type::Integer)) return value.payload != 0;
  if (value.is(Type::UnifiedNumber) || value.is(Type::Real)) return value.as<double>() < 0 || value.as<double>() > 0;
  if (value.is(Type::String)) return value.as<String*>()->length() != 0;
  return value.type() > Type::Undefined;
}

inline bool is_truthy(Value value) { return is_truthy(value.raw()); }

}  // namespace lw
