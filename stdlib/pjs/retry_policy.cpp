#include "stdlib/pjs/retry_policy.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/text/ascii_case.hpp"
#include "stdlib/js_values/numerals.hpp"

namespace lw::pjs {
namespace {

/// Digits, with a fraction or without.
std::optional<double> amount_in(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789.") != std::string_view::npos) return std::nullopt;
  const double amount = js::parse_number(text);
  return std::isnan(amount) ? std::nullopt : std::optional(amount);
}

/// The milliseconds from the start of 1970 to a date such as `Sun, 06 Nov 1994 08:49:37 GMT`.
std::optional<double> time_in(std::string_view text) {
  constexpr std::string_view months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";
  if (text.size() != std::string_view("Sun, 06 Nov 1994 08:49:37 GMT").size()) return std::nullopt;
  const std::size_t month_at = months.find(text.substr(8, 3));
  const auto field = [&](std::size_t start, std::size_t length) {
    return amount_in(text.substr(start, length)).value_or(NAN);
  };
  const double year = field(12, 4);
  const double seconds = (((field(5, 2) - 1) * 24 + field(17, 2)) * 60 + field(20, 2)) * 60 + field(23, 2);
  if (month_at % 4 != 0 || std::isnan(year + seconds)) return std::nullopt;
  const std::chrono::sys_days month_start =
      std::chrono::year(static_cast<int>(year)) / static_cast<int>(month_at / 4 + 1) / 1;
  return std::chrono::duration<double, std::milli>(month_start.time_since_epoch()).count() + seconds * 1000;
}

}  // namespace

bool deserves_retry(const HttpReply& reply) {
  if (reply.status / 100 == 2) return false;
  const std::string advice = ascii_lower(header_value(reply.headers, "x-should-retry").value_or(""));
  if (advice == "true" || advice == "false") return advice == "true";
  return reply.was_dropped || reply.status == 408 || reply.status == 409 || reply.status == 429 ||
         reply.status / 100 == 5;
}

std::optional<double> requested_pause_ms(const HttpReply& reply, double now_ms) {
  if (const auto exact = amount_in(header_value(reply.headers, "retry-after-ms").value_or(""))) return exact;
  const std::string after = header_value(reply.headers, "retry-after").value_or("");
  if (const std::optional<double> seconds = amount_in(after)) return *seconds * 1000;
  const std::optional<double> due_ms = time_in(after);
  return due_ms ? std::optional(std::max(*due_ms - now_ms, 0.0)) : std::nullopt;
}

}  // namespace lw::pjs
