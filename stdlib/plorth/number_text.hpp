// Numbers to and from text.
#pragma once

#include <optional>
#include <string>

#include "runtime/values/number.hpp"

namespace lw::plorth {

std::optional<Value> parse_number(std::string_view text);

/// An integer in full, a real to six significant digits.
std::string number_text(Number number);

inline bool prints_as_integer(Number number) {
  const double real = number.real();
  return number.is_integer() || (std::abs(real) < 1e6 && real == static_cast<double>(number.truncated()) && real != 0);
}

}  // namespace lw::plorth
