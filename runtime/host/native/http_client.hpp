// Many requests at once on one thread, through libcurl's multi interface.
#pragma once

#include <chrono>
#include <map>

#include "runtime/host/native/http_clock.hpp"
#include "runtime/host/native/http_transfer.hpp"

namespace lw {

/// Its three functions are those of Host.
class HttpClient {
 public:
  explicit HttpClient(HttpSettings settings);
  HttpClient(const HttpClient&) = delete;
  HttpClient& operator=(const HttpClient&) = delete;
  ~HttpClient();

  RequestId start(const HttpRequest& request);
  std::vector<HttpReply> collect(double milliseconds);
  void cancel(RequestId id);

 private:
  using Clock = std::chrono::steady_clock;
  struct Queued {
    RequestId id;
    HttpRequest request;
  };

  void begin_hop(const HttpTransfer& transfer);
  void launch_due();
  void end_hops();
  void finish(RequestId id, HttpReply reply);
  void advance();

  CurlLibrary curl_;
  HttpSettings settings_;
  CURLM* multi_;
  std::multimap<Clock::time_point, Queued> queue_;  // By the time when each may be sent.
  std::map<RequestId, HttpTransfer> running_;
  std::vector<HttpReply> replies_;
  WaitingClock waiting_;
  RequestId last_id_ = 0;
};

}  // namespace lw
