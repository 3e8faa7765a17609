// Bytes as letters and digits.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lw {

std::string to_base64(std::string_view bytes);
/// As in browsers, white space and missing padding are forgiven. Nothing if it is still not Base64.
std::optional<std::string> from_base64(std::string_view text);

}  // namespace lw
