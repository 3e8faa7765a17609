// Equality that never looks inside an array or an object.
#pragma once

#include "runtime/values/number.hpp"
#include "runtime/values/string.hpp"

namespace lw {

/// Numbers and strings by value, and all else by identity. Nothing is converted.
inline bool strictly_equal(Value a, Value b) {
  if (a.is_number() && b.is_number()) return Number(a).real() == Number(b).real();
  if (a.type() != b.type()) return false;
  if (a.is<String*>()) return equal_text(*a.as<String*>(), *b.as<String*>());
  if (a.is<Boolean>()) return a.as<Boolean>() == b.as<Boolean>();
  return a.heap_object() == b.heap_object();
}

}  // namespace lw
