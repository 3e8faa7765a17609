// Requests and their replies, as plain data, so that any Host can send, record or refuse them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lw {

using RequestId = std::uint64_t;
/// Names and values.
using HttpHeaders = std::vector<std::pair<std::string, std::string>>;

struct HttpRequest {
  std::string url;
  /// With a body it is a POST, and otherwise a GET.
  std::optional<std::string> body = {};
  /// `Authorization` never follows a redirect to another origin.
  HttpHeaders headers = {};
  /// Real time to let pass before it is sent, as a busy server asks.
  double delay_ms = 0;

  int max_redirects = 10;
  int max_connect_ms = 10'000;
  int max_total_ms = 60'000;
  /// Of the reply's body, once it is decompressed.
  std::size_t max_bytes = std::size_t{64} << 20U;
};

struct HttpReply {
  RequestId id = 0;
  /// 0 if there was no whole answer. Then `failure` says why, as a phrase with no full stop.
  int status = 0;
  std::string failure = {};
  /// Whether the failure is that the connection broke, so that another try may succeed.
  bool was_dropped = false;

  // These describe the last reply, after any redirects.
  std::string status_text = {};
  std::string url = {};
  bool was_redirected = false;
  /// In the order that they came, with their names in lower case.
  HttpHeaders headers = {};
  std::string body = {};
};

/// The values of all the headers with this name, joined by commas.
std::optional<std::string> header_value(const HttpHeaders& headers, std::string_view name);

}  // namespace lw
