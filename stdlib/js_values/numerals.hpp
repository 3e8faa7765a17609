// Numbers to and from text.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

namespace lw::js {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();

/// Cut toward zero, and wrapped around to 32 bits. What is not finite gives 0.
std::uint32_t to_uint32(double number);

/// The shortest digits that read back.
std::string number_text(double number);
/// As toFixed, toPrecision and toString. The second argument must be in their range.
std::string fixed_text(double number, int decimals);
std::string precision_text(double number, int precision);
std::string radix_text(double number, int radix);

/// As Number, which gives NaN unless all the text is a number.
double parse_number(std::string_view text);
/// As parseFloat and parseInt, which ignore what follows the number. A radix of 0 lets the text decide.
double parse_leading_float(std::string_view text);
double parse_leading_integer(std::string_view text, int radix);

}  // namespace lw::js
