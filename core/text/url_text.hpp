// The spelling that all URLs share, after the URL standard.
#pragma once

#include <string>
#include <string_view>

namespace lw {

/// What a URL's parser reads: no space at either end, no tab or line end, and U+FFFD for half a surrogate pair.
std::string clean_url(std::string_view url);

/// In lower case, without its colon. Empty for a relative URL.
std::string url_scheme(std::string_view url);

/// Escapes control characters, all that is not ASCII, and the bytes in `reserved`. An escape such as `%20` stays.
std::string percent_encode(std::string_view text, std::string_view reserved = "");
/// A `%` that starts no escape stays.
std::string percent_decode(std::string_view text);

}  // namespace lw
