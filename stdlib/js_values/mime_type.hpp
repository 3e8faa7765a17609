// A type such as `text/html; charset=utf-8`, read as browsers read it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lw::js {

struct MimeType {
  /// Nothing if it is malformed. A malformed parameter is only left out.
  static std::optional<MimeType> parse(std::string_view text);
  /// From the value of `Content-Type`, which may list several. The last sound one wins.
  static MimeType from_header(std::string_view value);

  [[nodiscard]] bool is_json() const { return essence.ends_with("/json") || essence.ends_with("+json"); }
  /// In lower case. Empty if it names none.
  [[nodiscard]] std::string charset() const;
  [[nodiscard]] std::string text() const;

  std::string essence;  // `text/html`, in lower case.
  std::vector<std::pair<std::string, std::string>> parameters = {};
};

/// Whether HTTP allows it as a name, such as a header's.
bool is_http_token(std::string_view text);

}  // namespace lw::js
