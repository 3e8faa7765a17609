// An HTTP server on the loopback address, inside the test's own process.
#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

struct ssl_ctx_st;

namespace lw::test {

class MockServer {
 public:
  struct Request {
    std::string path;
    std::string head;  // The request line and the headers.
    std::string body;
  };
  /// Gives the bytes to send back. With none, the connection stays open and silent.
  using Handler = std::function<std::string(const Request&)>;
  /// For a handler to give: the connection closes, and nothing is sent.
  static constexpr const char* hang_up = "hang up";

  /// With a file that holds a certificate and its key, it speaks HTTPS.
  explicit MockServer(Handler handler, const std::filesystem::path& identity = {});
  MockServer(const MockServer&) = delete;
  MockServer& operator=(const MockServer&) = delete;
  ~MockServer();

  /// With no slash at its end.
  [[nodiscard]] std::string url() const;
  /// Of a port that this server holds but does not listen on.
  [[nodiscard]] std::string refusing_url() const;
  [[nodiscard]] std::vector<Request> requests() const;

 private:
  void serve(int connection);

  Handler handler_;
  ssl_ctx_st* tls_ = nullptr;
  int listening_;
  int refusing_;
  std::vector<int> connections_;
  mutable std::mutex mutex_;
  std::vector<Request> requests_;
  std::thread thread_;
};

/// Each of `headers` ends with CR LF.
std::string http_reply(int status, const std::string& body, const std::string& headers = "");

}  // namespace lw::test
