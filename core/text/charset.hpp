// The encoding that an HTML page declares for itself.
#pragma once

#include <string>
#include <string_view>

namespace lw {

/// The label in the first `meta` tag that has one, in lower case. Empty if there is none.
std::string declared_charset(std::string_view page);

/// As in browsers, the labels of Latin-1 and ASCII count too.
bool is_windows_1252(std::string_view label);
std::string from_windows_1252(std::string_view bytes);

}  // namespace lw
