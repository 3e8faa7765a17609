#include "runtime/host/native/http_url.hpp"

#include <arpa/inet.h>
#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <memory>

#include "core/error.hpp"
#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "core/text/url_text.hpp"

namespace lw {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

// The URL standard's percent-encode sets.
constexpr std::string_view reserved_in_query = " \"<>'";
constexpr std::string_view reserved_in_path = " \"<>`{}";
constexpr std::string_view reserved_in_credentials = " \"<>`{};=@[]^|";
constexpr std::string_view forbidden_in_host = " #%/:<>?@[\\]^|";

[[noreturn]] void refuse() { throw Error{ErrorKind::Io, "the URL is malformed"}; }

/// Punycode, such as `xn--caf-dma` for `café`. libcurl would ask the same library, but in the locale's encoding.
std::string international_to_ascii(const std::string& name) {
  constexpr int nontransitional = 8;
  void* library = ::dlopen("libidn2.so.0", RTLD_LAZY | RTLD_LOCAL);
  void* function = library == nullptr ? nullptr : ::dlsym(library, "idn2_to_ascii_8z");
  if (function == nullptr) throw Error{ErrorKind::Io, "a host name that is not ASCII needs libidn2.so.0"};
  char* ascii = nullptr;
  if (reinterpret_cast<int (*)(const char*, char**, int)>(function)(name.c_str(), &ascii, nontransitional) != 0)
    refuse();
  return std::unique_ptr<char, void (*)(void*)>(ascii, std::free).get();
}

/// In its one usual spelling.
std::string address_text(int family, const void* address) {
  std::array<char, INET6_ADDRSTRLEN> text{};
  return ::inet_ntop(family, address, text.data(), text.size());
}

std::string parse_host(std::string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) {
    in6_addr address{};
    if (::inet_pton(AF_INET6, percent_encode(text.substr(1, text.size() - 2)).c_str(), &address) != 1) refuse();
    return fmt::format("[{}]", address_text(AF_INET6, &address));
  }
  std::string name = ascii_lower(percent_decode(text));
  if (name.find('\0') != nowhere) refuse();
  if (percent_encode(name) != name) name = international_to_ascii(name);
  if (name.empty() || percent_encode(name, forbidden_in_host) != name) refuse();

  const std::string labels = name.substr(0, name.size() - (name.ends_with('.') ? 1 : 0));
  if (in_addr address{}; ::inet_aton(labels.c_str(), &address) != 0) return address_text(AF_INET, &address);
  const std::string_view last_label = split(labels, '.').back();
  if (!last_label.empty() && last_label.find_first_not_of("0123456789") == nowhere) refuse();
  return name;
}

std::string parse_port(std::string_view digits, std::string_view scheme) {
  if (digits.empty()) return "";
  std::uint16_t port = 0;
  const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), port);
  if (fault != std::errc() || end != digits.data() + digits.size()) refuse();
  return port == (scheme == "https" ? 443 : 80) ? "" : fmt::format(":{}", port);
}

void parse_authority(std::string_view text, HttpUrl& url) {
  const std::size_t at_sign = text.rfind('@');
  const std::string_view credentials = text.substr(0, at_sign == nowhere ? 0 : at_sign);
  url.credentials = credentials.empty() ? "" : percent_encode(credentials, reserved_in_credentials) + '@';
  text.remove_prefix(at_sign + 1);
  const std::size_t colon = text.find(':', text.starts_with('[') ? text.find(']') : 0);
  url.host = parse_host(text.substr(0, colon));
  url.port = parse_port(colon == nowhere ? "" : text.substr(colon + 1), url.scheme);
}

/// Resolves `.` and `..` in a path that starts with a slash.
std::string parse_path(std::string_view text) {
  std::string path;
  bool ends_in_dots = false;
  for (const std::string_view segment : split(text.substr(1), '/')) {
    const std::string plain = percent_decode(segment);
    ends_in_dots = plain == "." || plain == "..";
    if (plain == ".." && !path.empty()) path.erase(path.rfind('/'));
    if (!ends_in_dots) path.append("/").append(percent_encode(segment, reserved_in_path));
  }
  return ends_in_dots ? path + '/' : path;
}

}  // namespace

HttpUrl HttpUrl::parse(std::string_view text, const HttpUrl* base) {
  std::string rest = clean_url(text);
  rest = rest.substr(0, rest.find('#'));
  const std::size_t query_start = std::min(rest.find('?'), rest.size());
  const std::string query = percent_encode(rest.substr(query_start), reserved_in_query);
  rest.erase(query_start);
  std::replace(rest.begin(), rest.end(), '\\', '/');

  HttpUrl url = base == nullptr ? HttpUrl() : *base;
  if (const std::string named = url_scheme(rest); !named.empty()) {
    if (named != "http" && named != "https") {
      throw Error{ErrorKind::Io, fmt::format("only http and https are spoken, not {}", named)};
    }
    if (named != url.scheme) base = nullptr;
    url.scheme = named;
    rest.erase(0, named.size() + 1);
  }
  if (url.scheme.empty()) refuse();

  if (base == nullptr || rest.starts_with("//")) {
    rest.erase(0, rest.find_first_not_of('/'));
    const std::size_t path_start = rest.find('/');
    parse_authority(std::string_view(rest).substr(0, path_start), url);
    rest = path_start == nowhere ? "/" : rest.substr(path_start);
  }
  if (!rest.empty() || !query.empty()) url.query = query;
  if (rest.empty()) return url;
  url.path = parse_path(rest.starts_with('/') ? rest : url.path.substr(0, url.path.rfind('/') + 1) + rest);
  return url;
}

}  // namespace lw
