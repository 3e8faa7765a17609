// The status line and the headers of a reply, read line by line as they come.
#pragma once

#include "runtime/host/http.hpp"

namespace lw {

struct HttpHead {
  /// An interim reply, such as 103, is passed over, and so are the trailers after a body.
  void add_line(std::string_view line);

  /// Where it leads, as it is written, if it is a redirect.
  [[nodiscard]] std::optional<std::string> redirect() const;
  /// Whether `Content-Encoding` names something that is no known compression, as in `Content-Encoding: UTF-8`.
  [[nodiscard]] bool has_unknown_encoding() const;

  bool is_complete = false;
  int status = 0;
  std::string status_text;
  HttpHeaders headers;
};

}  // namespace lw
