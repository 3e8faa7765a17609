#include "runtime/host/http.hpp"

namespace lw {

std::optional<std::string> header_value(const HttpHeaders& headers, std::string_view name) {
  std::optional<std::string> joined;
  for (const auto& [key, value] : headers) {
    if (key != name) continue;
    if (joined) {
      joined->append(", ").append(value);
    } else {
      joined = value;
    }
  }
  return joined;
}

}  // namespace lw
