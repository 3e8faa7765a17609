#include "stdlib/js_values/numerals.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <cmath>

#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

constexpr std::string_view digit_characters = "0123456789abcdefghijklmnopqrstuvwxyz";
constexpr int most_plain_digits = 21;
// fmt rounds a tie to even and JavaScript rounds it up, so fmt is asked for enough digits to tell a tie.
constexpr int guard_digits = 40;

/// The number 0.DIGITS times 10 to the power of `point`.
struct Decimal {
  std::string digits;
  int point;
};

/// Takes apart what fmt gives for a number without a sign.
Decimal to_decimal(const std::string& text) {
  const std::size_t e = text.find('e');
  std::string digits = text.substr(0, e);
  const std::size_t dot = std::min(digits.find('.'), digits.size());
  digits.erase(dot, 1);
  return {digits, static_cast<int>(dot) + (e == std::string::npos ? 0 : std::stoi(text.substr(e + 1)))};
}

void round_off_guard_digits(Decimal& decimal) {
  std::string& digits = decimal.digits;
  const std::size_t kept = digits.size() - guard_digits;
  bool carries = digits[kept] >= '5';
  digits.resize(kept);
  for (auto digit = digits.rbegin(); carries && digit != digits.rend(); ++digit) {
    carries = *digit == '9';
    *digit = carries ? '0' : static_cast<char>(*digit + 1);
  }
  if (!carries) return;
  digits.insert(0, 1, '1');
  ++decimal.point;
}

std::string plain_form(Decimal decimal) {
  if (decimal.point <= 0) return "0." + std::string(-decimal.point, '0') + decimal.digits;
  const auto point = static_cast<std::size_t>(decimal.point);
  if (point < decimal.digits.size()) return decimal.digits.insert(point, ".");
  return decimal.digits.append(point - decimal.digits.size(), '0');
}

std::string shorter_form(const Decimal& decimal, int largest_plain_point) {
  if (decimal.point > -6 && decimal.point <= largest_plain_point) return plain_form(decimal);
  return fmt::format("{}e{:+}", plain_form({decimal.digits, 1}), decimal.point - 1);
}

std::string with_sign_of(double number, const std::string& magnitude) {
  return number < 0 ? "-" + magnitude : magnitude;
}

// Each `take` function removes what it reads from the front of the text.

double take_sign(std::string_view& text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  return is_negative ? -1 : 1;
}

int digit_value(char character) {
  if (character >= 'A' && character <= 'Z') return character - 'A' + 10;
  return static_cast<int>(std::min(digit_characters.find(character), digit_characters.size()));
}

double take_decimal(std::string_view& text) {
  const double sign = take_sign(text);
  if (constexpr std::string_view word = "Infinity"; text.starts_with(word)) {
    text.remove_prefix(word.size());
    return sign * infinity;
  }
  if (text.empty() || (digit_value(text[0]) >= 10 && text[0] != '.')) return not_a_number;
  double number = not_a_number;
  text.remove_prefix(fast_float::from_chars(text.data(), text.data() + text.size(), number).ptr - text.data());
  return sign * number;
}

double take_digits(std::string_view& text, int radix) {
  std::size_t count = 0;
  long double number = 0;  // Wider, so that up to 64 bits are rounded only once.
  for (; count < text.size() && digit_value(text[count]) < radix; ++count) {
    number = number * radix + digit_value(text[count]);
  }
  std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return radix == 10 || count == 0 ? take_decimal(digits) : static_cast<double>(number);
}

/// What a prefix such as `0x` stands for, or 0.
int prefixed_radix(std::string_view text) {
  if (text.starts_with("0x") || text.starts_with("0X")) return 16;
  if (text.starts_with("0o") || text.starts_with("0O")) return 8;
  return text.starts_with("0b") || text.starts_with("0B") ? 2 : 0;
}

/// The fewest digits after the point that tell `magnitude` from the doubles beside it.
std::string fraction_digits(double magnitude, int radix) {
  std::string digits;
  double rest = magnitude - std::floor(magnitude);
  double tolerance =
      std::max((std::nextafter(magnitude, infinity) - magnitude) / 2, std::numeric_limits<double>::denorm_min());
  while (rest >= tolerance) {
    double whole = 0;
    rest = std::modf(rest * radix, &whole);
    tolerance *= radix;
    int digit = static_cast<int>(whole);
    const bool is_nearer_to_next = rest > 0.5 || (rest == 0.5 && digit % 2 == 1);
    if (is_nearer_to_next && rest + tolerance > 1) {
      // The carry never reaches the point, since the next whole number is a double of its own.
      for (; digit + 1 == radix && !digits.empty(); digits.pop_back()) digit = digit_value(digits.back());
      return digits + digit_characters[static_cast<std::size_t>(std::min(digit + 1, radix - 1))];
    }
    digits += digit_characters[static_cast<std::size_t>(digit)];
  }
  return digits;
}

}  // namespace

std::uint32_t to_uint32(double number) {
  return std::isfinite(number) ? static_cast<std::uint32_t>(static_cast<std::int64_t>(std::fmod(number, 0x1p32))) : 0;
}

std::string number_text(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return with_sign_of(number, "Infinity");
  if (std::abs(number) < 0x1p53 && std::trunc(number) == number) {
    return std::to_string(static_cast<std::int64_t>(number));
  }
  Decimal decimal = to_decimal(fmt::format("{}", std::abs(number)));
  const std::size_t zeros = decimal.digits.find_first_not_of('0');
  decimal.digits.erase(0, zeros);
  decimal.point -= static_cast<int>(zeros);
  return with_sign_of(number, shorter_form(decimal, most_plain_digits));
}

std::string fixed_text(double number, int decimals) {
  if (std::isnan(number) || std::abs(number) >= 1e21) return number_text(number);
  Decimal decimal = to_decimal(fmt::format("{:.{}f}", std::abs(number), decimals + guard_digits));
  round_off_guard_digits(decimal);
  return with_sign_of(number, plain_form(decimal));
}

std::string precision_text(double number, int precision) {
  if (!std::isfinite(number)) return number_text(number);
  Decimal decimal = to_decimal(fmt::format("{:.{}e}", std::abs(number), precision - 1 + guard_digits));
  round_off_guard_digits(decimal);
  decimal.digits.resize(precision);
  return with_sign_of(number, shorter_form(decimal, precision));
}

std::string radix_text(double number, int radix) {
  if (radix == 10 || !std::isfinite(number)) return number_text(number);
  const double magnitude = std::abs(number);
  std::string text;
  double whole = std::floor(magnitude);
  // As in V8, the digits that lie beyond a double's precision are zeros.
  for (; whole / radix >= 0x1p53; whole /= radix) text += '0';
  do {
    const double digit = std::fmod(whole, radix);
    text.insert(0, 1, digit_characters[static_cast<std::size_t>(digit)]);
    whole = (whole - digit) / radix;
  } while (whole > 0);
  const std::string fraction = fraction_digits(magnitude, radix);
  return with_sign_of(number, fraction.empty() ? text : text + '.' + fraction);
}

double parse_number(std::string_view text) {
  text = trim_end(trim_start(text));
  if (text.empty()) return 0;
  const int radix = prefixed_radix(text);
  if (radix != 0) text.remove_prefix(2);
  const double number = radix == 0 ? take_decimal(text) : take_digits(text, radix);
  return text.empty() ? number : not_a_number;
}

double parse_leading_float(std::string_view text) {
  text = trim_start(text);
  return take_decimal(text);
}

double parse_leading_integer(std::string_view text, int radix) {
  text = trim_start(text);
  const double sign = take_sign(text);
  if ((radix == 0 || radix == 16) && prefixed_radix(text) == 16) {
    text.remove_prefix(2);
    radix = 16;
  }
  if (radix == 0) radix = 10;
  return radix < 2 || radix > 36 ? not_a_number : sign * take_digits(text, radix);
}

}  // namespace lw::js
