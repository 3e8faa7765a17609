#include "tests/support/mock_server.hpp"

#include <arpa/inet.h>
#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <openssl/ssl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <memory>

namespace lw::test {
namespace {

int bound_socket() {
  const int descriptor = ::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  REQUIRE(::bind(descriptor, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0);
  return descriptor;
}

int port_of(int descriptor) {
  sockaddr_in address{};
  socklen_t size = sizeof address;
  ::getsockname(descriptor, reinterpret_cast<sockaddr*>(&address), &size);
  return ntohs(address.sin_port);
}

/// A client that hangs up early must not end the tests.
void block_sigpipe_in_this_thread() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

std::size_t declared_length(const std::string& head) {
  constexpr std::string_view key = "Content-Length: ";
  const std::size_t at = head.find(key);
  return at == std::string::npos ? 0 : std::stoul(head.substr(at + key.size()));
}

}  // namespace

MockServer::MockServer(Handler handler, const std::filesystem::path& identity)
    : handler_(std::move(handler)), listening_(bound_socket()), refusing_(bound_socket()) {
  if (!identity.empty()) {
    tls_ = SSL_CTX_new(TLS_server_method());
    REQUIRE(SSL_CTX_use_certificate_chain_file(tls_, identity.c_str()) == 1);
    REQUIRE(SSL_CTX_use_PrivateKey_file(tls_, identity.c_str(), SSL_FILETYPE_PEM) == 1);
  }
  REQUIRE(::listen(listening_, SOMAXCONN) == 0);
  thread_ = std::thread([this] {
    block_sigpipe_in_this_thread();
    for (int connection = 0; (connection = ::accept4(listening_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
      serve(connections_.emplace_back(connection));
    }
  });
}

MockServer::~MockServer() {
  ::shutdown(listening_, SHUT_RDWR);
  thread_.join();
  for (const int connection : connections_) ::close(connection);
  ::close(listening_);
  ::close(refusing_);
  SSL_CTX_free(tls_);
}

std::string MockServer::url() const {
  return fmt::format("{}://127.0.0.1:{}", tls_ == nullptr ? "http" : "https", port_of(listening_));
}

std::string MockServer::refusing_url() const { return fmt::format("http://127.0.0.1:{}", port_of(refusing_)); }

std::vector<MockServer::Request> MockServer::requests() const {
  const std::scoped_lock lock(mutex_);
  return requests_;
}

void MockServer::serve(int connection) {
  std::unique_ptr<BIO, void (*)(BIO*)> stream(BIO_new_socket(connection, BIO_NOCLOSE), BIO_free_all);
  if (tls_ != nullptr) stream.reset(BIO_push(BIO_new_ssl(tls_, 0), stream.release()));
  std::string received;
  const auto read_more = [&] {
    std::array<char, 4096> chunk{};
    const int count = BIO_read(stream.get(), chunk.data(), static_cast<int>(chunk.size()));
    received.append(chunk.data(), static_cast<std::size_t>(std::max(count, 0)));
    return count > 0;
  };
  while (received.find("\r\n\r\n") == std::string::npos) {
    if (!read_more()) return;
  }
  const std::string head = received.substr(0, received.find("\r\n\r\n") + 4);
  while (received.size() < head.size() + declared_length(head)) {
    if (!read_more()) return;
  }
  const std::size_t start = head.find(' ') + 1;
  const Request request{head.substr(start, head.find(' ', start) - start), head, received.substr(head.size())};
  {
    const std::scoped_lock lock(mutex_);
    requests_.push_back(request);
  }
  const std::string reply = handler_(request);
  if (reply.empty()) return;
  if (reply != hang_up) BIO_write(stream.get(), reply.data(), static_cast<int>(reply.size()));
  stream.reset();
  ::shutdown(connection, SHUT_WR);
}

std::string http_reply(int status, const std::string& body, const std::string& headers) {
  return fmt::format("HTTP/1.1 {} Mock\r\nConnection: close\r\nContent-Length: {}\r\n{}\r\n{}", status, body.size(),
                     headers, body);
}

}  // namespace lw::test
