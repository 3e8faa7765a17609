#include "runtime/host/native/http_head.hpp"

#include <algorithm>
#include <charconv>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"

namespace lw {
namespace {

std::string_view after_first_word(std::string_view text) {
  return trim(text.substr(std::min(text.find(' '), text.size())));
}

}  // namespace

void HttpHead::add_line(std::string_view line) {
  if (is_complete) return;
  const std::string_view text = trim(line);
  if (status == 0) {
    const std::string_view code = after_first_word(text);
    std::from_chars(code.data(), code.data() + code.size(), status);
    status_text = after_first_word(code);
  } else if (line.starts_with('\r') || line.starts_with('\n')) {
    is_complete = status >= 200;
    if (!is_complete) *this = {};
  } else if (line.starts_with(' ') || line.starts_with('\t')) {
    if (!headers.empty()) headers.back().second.append(" ").append(text);  // A header that is folded over two lines.
  } else if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
    headers.emplace_back(ascii_lower(trim(text.substr(0, colon))), trim(text.substr(colon + 1)));
  }
}

std::optional<std::string> HttpHead::redirect() const {
  const bool is_redirect = status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
  if (!is_complete || !is_redirect) return std::nullopt;
  const auto location =
      std::find_if(headers.begin(), headers.end(), [](const auto& header) { return header.first == "location"; });
  return location == headers.end() ? std::nullopt : std::optional(location->second);
}

bool HttpHead::has_unknown_encoding() const {
  constexpr std::string_view known[] = {"", "identity", "gzip", "x-gzip", "deflate", "br", "zstd"};
  const std::string value = ascii_lower(header_value(headers, "content-encoding").value_or(""));
  const std::vector<std::string_view> codings = split(value, ',');
  return std::any_of(codings.begin(), codings.end(), [&](std::string_view coding) {
    return std::find(std::begin(known), std::end(known), trim(coding)) == std::end(known);
  });
}

}  // namespace lw
