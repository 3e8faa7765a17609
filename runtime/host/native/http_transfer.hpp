// One request as libcurl carries it out: its options, its redirects, its limits, and what its outcome means.
#pragma once

#include <array>
#include <memory>

#include "runtime/host/native/curl_library.hpp"
#include "runtime/host/native/http_head.hpp"
#include "runtime/host/native/http_url.hpp"

namespace lw {

/// What the environment says about all requests. Each may be empty.
struct HttpSettings {
  std::string certificates;  // A file of the authorities to trust.
  std::string no_proxy;      // Hosts to reach directly, besides this machine.
};

/// It follows redirects itself, since libcurl's rules for them are not those of `fetch`. Each visit to a URL is a hop.
class HttpTransfer {
 public:
  /// Throws an I/O error if the request cannot be sent.
  HttpTransfer(const CurlLibrary& curl, HttpRequest request, const HttpSettings& settings);
  HttpTransfer(const HttpTransfer&) = delete;
  HttpTransfer& operator=(const HttpTransfer&) = delete;
  ~HttpTransfer() = default;

  [[nodiscard]] CURL* handle() const { return handle_.get(); }

  /// Counts time against its limit. Gives its failure once that is passed.
  std::optional<HttpReply> spend(double milliseconds);
  /// Gives nothing if the handle is ready for another hop. Throws an I/O error for a redirect that it cannot follow.
  std::optional<HttpReply> end_hop(CURLcode outcome);

 private:
  static std::size_t receive_head(char* bytes, std::size_t size, std::size_t count, void* transfer) noexcept;
  static std::size_t receive_body(char* bytes, std::size_t size, std::size_t count, void* transfer) noexcept;

  template <class T>
  void set(CURLoption option, T value);
  void set_headers();
  void prepare_hop();
  void follow(std::string_view location);
  void drop_header(std::string_view name);
  [[nodiscard]] std::string explain(CURLcode outcome) const;

  const CurlLibrary& curl_;
  HttpRequest request_;
  HttpUrl url_;
  int redirects_ = 0;
  double spent_ms_ = 0;
  double spent_on_url_ms_ = 0;
  bool decompresses_ = true;

  HttpHead head_;
  std::string body_;
  std::size_t head_bytes_ = 0;
  bool is_too_large_ = false;
  std::array<char, CURL_ERROR_SIZE> detail_{};
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> headers_;
  std::unique_ptr<CURL, void (*)(CURL*)> handle_;  // Last, since it points into the others.
};

}  // namespace lw
