// Requests and their replies, as plain data, so that any Host can send, record or refuse them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lw {

using RequestId = std::uint64_t;

struct HttpRequest {
  std::string url;
  /// With a body it is a POST, and otherwise a GET.
  std::optional<std::string> body = {};
  /// Names and values. `Authorization` never follows a redirect to another origin.
  std::vector<std::pair<std::string, std::string>> headers = {};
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
  std::string content_type = {};
  std::optional<double> retry_after_ms = {};
  std::string body = {};
};

}  // namespace lw
