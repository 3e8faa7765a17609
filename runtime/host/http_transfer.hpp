// One request as libcurl carries it out: its options, its limits, and what its outcome means.
#pragma once

#include <array>
#include <memory>

#include "runtime/host/curl_library.hpp"
#include "runtime/host/http.hpp"

namespace lw {

/// What the environment says about all requests. Each may be empty.
struct HttpSettings {
  std::string certificates;  // A file of the authorities to trust.
  std::string no_proxy;      // Hosts to reach directly, besides this machine.
};

class HttpTransfer {
 public:
  /// Throws an I/O error if the request cannot be sent.
  HttpTransfer(const CurlLibrary& curl, HttpRequest request, const HttpSettings& settings);
  HttpTransfer(const HttpTransfer&) = delete;
  HttpTransfer& operator=(const HttpTransfer&) = delete;
  ~HttpTransfer() = default;

  [[nodiscard]] CURL* handle() const { return handle_.get(); }
  HttpReply finish(CURLcode outcome);

 private:
  static std::size_t receive(char* bytes, std::size_t size, std::size_t count, void* transfer) noexcept;

  template <class T>
  void set(CURLoption option, T value);
  void set_headers();
  [[nodiscard]] std::string explain(CURLcode outcome) const;

  const CurlLibrary& curl_;
  HttpRequest request_;
  std::string body_;
  bool is_too_large_ = false;
  std::array<char, CURL_ERROR_SIZE> detail_{};
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> headers_;
  std::unique_ptr<CURL, void (*)(CURL*)> handle_;  // Last, since it points into the others.
};

}  // namespace lw
