#include "runtime/document/headless/input_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "runtime/document/headless/forms.hpp"

namespace lw::headless {
namespace {

/// HTML is stricter than `strtod`: no spaces, no `+` in front, no hexadecimal, and a digit after the point.
std::optional<double> read_number(const std::string& text) {
  if (text.empty() || text.starts_with('+') || text.find_first_not_of("0123456789+-.eE") != std::string::npos) {
    return std::nullopt;
  }
  const std::size_t point = text.find('.');
  if (point != std::string::npos && text.find_first_of("0123456789", point) != point + 1) return std::nullopt;
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  return *end == '\0' && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::optional<double> number_attribute(const Node& input, std::string_view name) {
  return read_number(input.attribute(name).value_or(""));
}

/// The nearest value between `min` and `max` that the input's steps reach, if they reach any.
double nearest_step(const Node& input, double value, double min, double max) {
  if (equal_ignoring_case(input.attribute("step").value_or(""), "any")) return value;
  const double given_step = number_attribute(input, "step").value_or(1);
  const double step = given_step > 0 ? given_step : 1;
  const double base = number_attribute(input, "min").value_or(number_attribute(input, "value").value_or(0));
  constexpr double slack = 1e-9;  // A step such as 0.1 is not exact in binary.
  const double fewest = std::ceil((min - base) / step - slack);
  const double most = std::floor((max - base) / step + slack);
  if (fewest > most) return value;
  const double stepped = base + step * std::clamp(std::floor((value - base) / step + 0.5 + slack), fewest, most);
  if (!std::isfinite(stepped)) return value;
  return std::abs(stepped) < step * slack ? 0 : stepped;
}

std::string range_value(const Node& input, const std::string& text) {
  const double min = number_attribute(input, "min").value_or(0);
  const double max = std::max(min, number_attribute(input, "max").value_or(100));
  const double value = std::clamp(read_number(text).value_or(min / 2 + max / 2), min, max);
  return fmt::format("{:.15g}", nearest_step(input, value, min, max));
}

std::string color_value(const std::string& text) {
  const bool is_valid = text.size() == 7 && text.starts_with('#') &&
                        text.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string::npos;
  return is_valid ? ascii_lower(text) : "#000000";
}

}  // namespace

std::string input_value(const Node& input) {
  const std::string type = input_type(input);
  const std::optional<std::string> given = input.stored_value ? input.stored_value : input.attribute("value");
  if (type == "checkbox" || type == "radio") return given.value_or("on");
  std::string text = given.value_or("");
  if (type == "range") return range_value(input, text);
  if (type == "color") return color_value(text);
  if (type == "number") return read_number(text) ? text : "";
  if (type != "hidden") std::erase_if(text, [](char byte) { return byte == '\n' || byte == '\r'; });
  return type == "email" || type == "url" ? std::string(trim(text)) : text;
}

}  // namespace lw::headless
