// Numbers from text.
#pragma once

#include <charconv>

#include "stdlib/common/crossing.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::common {

/// Null unless the text is a decimal number, with or without space around it. An integer of 64 bits is exact.
inline Value parse_decimal(std::string_view text) {
  text = js::trim_end(js::trim_start(text));
  if (text.empty() || text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return Null{};
  const double real = js::parse_number(text);
  if (std::isnan(real)) return Null{};
  if (text.starts_with('+')) text.remove_prefix(1);
  std::int64_t whole = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), whole);
  return failure == std::errc{} && end == text.data() + text.size() ? Value(whole) : Value(number_from(real));
}

}  // namespace lw::common
