// Truth for dialects in which any value is a condition.
#pragma once

#include "runtime/values/string.hpp"

namespace lw {

/// The rule must not be Strict.
LW_INLINE bool is_truthy(RawValue value, Rule rule) {
  if (value.is(Type::Boolean)) return value.payload != 0;
  if (rule == Rule::EmptyIsFalsy) {
    if (value.is(Type::UnifiedNumber) || value.is(Type::Real)) return value.as<double>() < 0 || value.as<double>() > 0;
    if (value.is(Type::Integer)) return value.payload != 0;
    if (value.is(Type::String)) return value.as<String*>()->length() != 0;
  }
  return rule == Rule::FalseIsFalsy || !(value.is(Type::Null) || value.is(Type::Undefined));
}

/// As JavaScript has it.
inline bool is_truthy(Value value) { return is_truthy(value.raw(), Rule::EmptyIsFalsy); }

}  // namespace lw
