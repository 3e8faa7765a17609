// The way back from `decode_source`, for a tool that rewrites a user's file.
#pragma once

#include <string>
#include <string_view>

namespace lw {

/// Gives `text`, which is valid UTF-8 with LF, the encoding, byte-order mark and line ends of the file `original`.
std::string encode_like(std::string_view original, std::string_view text);

}  // namespace lw
