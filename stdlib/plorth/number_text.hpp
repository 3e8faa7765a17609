// Numbers to and from text.
#pragma once

#include <optional>
#include <string>

#include "runtime/values/number.hpp"

namespace lw::plorth {

std::optional<Value> parse_number(std::string_view text);

/// An integer in full, a real to six significant digits.
std::string number_text(Number number);

}  // namespace lw::plorth
