// Reading what a URL names.
#pragma once

#include "runtime/host/host.hpp"
#include "stdlib/js/host_object.hpp"

namespace lw::js {

struct Resource {
  int status = 0;            // 404 for a missing file, and 0 if there was no answer.
  std::string failure = {};  // Why there was none.
  std::string body = {};     // As it came.
  std::string charset = {};  // What a server says that the body is in, in lower case.
  bool is_json = false;
  std::string name = {};  // A file's real path, or else the URL.

  [[nodiscard]] bool is_ok() const { return status >= 200 && status < 300; }
  /// The body as data: valid UTF-8, with U+FFFD for what cannot be read.
  [[nodiscard]] std::string text() const;
  /// The body as a program, in which what cannot be read is an error.
  [[nodiscard]] SourcePtr source() &&;
};

/// Whether it is an `http` or `https` URL.
bool is_web_url(std::string_view url);
/// A web URL does, and in a browser every URL does.
bool takes_request(Host& host, std::string_view url);

/// For any other URL. A relative one names a file in `folder`, which is empty or ends with a slash.
Resource read_resource(Host& host, std::string_view folder, std::string_view url);
/// Once it has been requested.
Resource resource_in(const HttpReply& reply, std::string_view url);

/// A promise of a response, which has `ok`, `status`, `text()` and `json()`. No answer is a rejection.
Value fetch(Task& task, std::string_view folder, std::string_view url);

}  // namespace lw::js
