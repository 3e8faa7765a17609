// Running lw against a MockServer.
#pragma once

#include <fmt/core.h>

#include <cstdlib>

#include "tests/support/command.hpp"
#include "tests/support/mock_server.hpp"

namespace lw::test {

constexpr const char* secret = "sk-test-0123456789";

inline std::string typed(const std::string& type, const std::string& body) {
  return http_reply(200, body, "Content-Type: " + type + "\r\n");
}

inline std::string redirect(const std::string& place, int status = 307) {
  return http_reply(status, "", "Location: " + place + "\r\n");
}

/// A server and a folder. The environment, which lw inherits, leads nowhere else.
struct CallSite {
  explicit CallSite(MockServer::Handler handler) : server(std::move(handler)) {
    // NOLINTBEGIN(concurrency-mt-unsafe): the server's thread never reads the environment
    for (const char* name : {"http_proxy", "https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"}) ::unsetenv(name);
    ::setenv("OPENAI_BASE_URL", (server.url() + "/v1/").c_str(), 1);
    ::unsetenv("OPENAI_API_KEY");
    // NOLINTEND(concurrency-mt-unsafe)
  }

  /// In the code, `URL` is the server's, and `DEAD` is one that refuses connections.
  [[nodiscard]] std::string with_urls(std::string code) const {
    for (std::size_t at = 0; (at = code.find("URL")) != std::string::npos;) code.replace(at, 3, server.url());
    for (std::size_t at = 0; (at = code.find("DEAD")) != std::string::npos;) code.replace(at, 4, server.refusing_url());
    return code;
  }
  /// The output, and then the errors.
  [[nodiscard]] std::string run(const std::string& dialect, const std::string& code, const char* flag = "-O0") const {
    const conform::Outcome outcome = folder.lw({flag, "-d", dialect, "-e", with_urls(code)});
    return outcome.output + outcome.errors;
  }
  /// The finished document, and then the errors. The environment has the secret key.
  [[nodiscard]] std::string page(const std::string& body, const std::string& flags = "") const {
    folder.write("page.html", with_urls(body) + "\n<script src=pjs.js></script>");
    const conform::Outcome outcome =
        folder.shell(fmt::format("OPENAI_API_KEY={} lw --html=- {} page.html", secret, flags));
    return outcome.output + outcome.errors;
  }

  MockServer server;
  Folder folder;
};

}  // namespace lw::test
