// An `http` or `https` URL, read and escaped as `fetch` does it. libcurl would send `café` as it stands.
#pragma once

#include <string>
#include <string_view>

namespace lw {

/// Each part is escaped, and carries its own punctuation. A fragment is never sent, so none is kept.
struct HttpUrl {
  /// A relative URL needs a base. Throws an I/O error for one that is malformed, or that has another scheme.
  static HttpUrl parse(std::string_view text, const HttpUrl* base = nullptr);

  [[nodiscard]] std::string origin() const { return scheme + "://" + host + port; }
  /// Without the credentials.
  [[nodiscard]] std::string text() const { return origin() + path + query; }
  [[nodiscard]] std::string text_with_credentials() const {
    return scheme + "://" + credentials + host + port + path + query;
  }

  std::string scheme;       // `http`
  std::string credentials;  // `name:password@`, or empty
  std::string host;         // `example.org` or `[::1]`
  std::string port;         // `:8080`, or empty for the scheme's own
  std::string path;         // `/a/b`
  std::string query;        // `?q=1`, or empty
};

}  // namespace lw
