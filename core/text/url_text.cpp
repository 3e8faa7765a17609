#include "core/text/url_text.hpp"

#include <algorithm>
#include <charconv>

#include "core/text/ascii_case.hpp"

namespace lw {
namespace {

bool is_space_or_control(char byte) { return static_cast<unsigned char>(byte) <= ' '; }

bool starts_with_surrogate(std::string_view text) {
  return text.size() >= 3 && text[0] == '\xED' && static_cast<unsigned char>(text[1]) >= 0xA0;
}

bool is_scheme_byte(char byte) {
  return is_ascii_letter(byte) || (byte >= '0' && byte <= '9') || byte == '+' || byte == '-' || byte == '.';
}

}  // namespace

std::string clean_url(std::string_view url) {
  while (!url.empty() && is_space_or_control(url.front())) url.remove_prefix(1);
  while (!url.empty() && is_space_or_control(url.back())) url.remove_suffix(1);
  std::string clean;
  for (std::size_t at = 0; at < url.size(); ++at) {
    if (starts_with_surrogate(url.substr(at))) {
      clean += "\uFFFD";
      at += 2;
    } else if (url[at] != '\t' && url[at] != '\n' && url[at] != '\r') {
      clean += url[at];
    }
  }
  return clean;
}

std::string url_scheme(std::string_view url) {
  const std::size_t colon = url.find(':');
  if (colon == std::string_view::npos) return "";
  const std::string start = clean_url(url.substr(0, colon + 1));
  const std::string_view name(start.data(), start.size() - 1);
  const bool is_scheme = is_ascii_letter(start.front()) && std::all_of(name.begin(), name.end(), is_scheme_byte);
  return is_scheme ? ascii_lower(name) : "";
}

std::string percent_encode(std::string_view text, std::string_view reserved) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string encoded;
  for (const char byte : text) {
    const unsigned code = static_cast<unsigned char>(byte);
    if (code < ' ' || code > '~' || reserved.find(byte) != std::string_view::npos) {
      encoded.append({'%', digits[code >> 4U], digits[code & 0xFU]});
    } else {
      encoded += byte;
    }
  }
  return encoded;
}

std::string percent_decode(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned code = 0;
    const char* digits = text.data() + at + 1;
    const bool is_escape =
        text[at] == '%' && at + 2 < text.size() && std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    decoded += is_escape ? static_cast<char>(code) : text[at];
    if (is_escape) at += 2;
  }
  return decoded;
}

}  // namespace lw
