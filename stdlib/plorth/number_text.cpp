#include "stdlib/plorth/number_text.hpp"

#include <fmt/core.h>

#include <charconv>

namespace lw::plorth {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) {
  if (take(text, '-')) return -1;
  take(text, '+');
  return 1;
}

double append_digits(double value, std::string_view digits) {
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

}  // namespace

std::optional<Value> parse_number(std::string_view text) {
  const int sign = take_sign(text);
  const std::string_view whole = take_digits(text);
  if (whole.empty()) return std::nullopt;
  if (std::int64_t integer = 0;
      text.empty() && std::from_chars(whole.data(), whole.data() + whole.size(), integer).ec == std::errc{}) {
    return sign * integer;
  }

  const std::string_view fraction = take(text, '.') ? take_digits(text) : "";
  double exponent = 0;
  if (take(text, 'e') || take(text, 'E')) {
    const int exponent_sign = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty()) return std::nullopt;
    exponent = exponent_sign * append_digits(0, digits);
  }
  if (!text.empty()) return std::nullopt;

  // This does not round correctly, but programs can tell: in Plorth, 0.1 + 0.2 equals 0.3.
  const double mantissa = append_digits(append_digits(0, whole), fraction);
  return mantissa == 0 ? 0.0 : sign * mantissa * std::pow(10.0, exponent - static_cast<double>(fraction.size()));
}

std::string number_text(Number number) {
  if (prints_as_integer(number)) return std::to_string(number.truncated());
  const double real = number.real();
  return std::isnan(real) ? "nan" : fmt::format("{:g}", real);
}

}  // namespace lw::plorth
