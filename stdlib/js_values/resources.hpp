// Reading what a URL names.
#pragma once

#include "runtime/host/host.hpp"

namespace lw::js {

/// What a server gave, or what it would give for a file or a `data:` URL. A missing file has status 404.
struct Resource {
  HttpReply reply;
  std::string name = {};     // A file's real path, or else the URL.
  std::string charset = {};  // What the body is said to be in, in lower case.
  bool is_json = false;

  [[nodiscard]] bool is_ok() const { return reply.status >= 200 && reply.status < 300; }
  /// The body as data: valid UTF-8, with U+FFFD for what cannot be read.
  [[nodiscard]] std::string text() const;
  /// The body as a program, in which what cannot be read is an error.
  [[nodiscard]] SourcePtr source() &&;
};

/// Whether it is an `http` or `https` URL.
bool is_web_url(std::string_view url);
/// Whether it is neither that nor a `data:` URL.
bool is_file_url(std::string_view url);
/// A web URL does, and in a browser so does a file's.
bool takes_request(Host& host, std::string_view url);

/// For any other URL. A relative one names a file in `folder`, which is empty or ends with a slash.
Resource read_resource(Host& host, std::string_view folder, std::string_view url);
/// Once it has been requested.
Resource resource_in(HttpReply reply, std::string_view url);

}  // namespace lw::js
