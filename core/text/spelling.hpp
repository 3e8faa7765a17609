// Guessing what a misspelt word was meant to be.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lw {

/// A hint that names the known word nearest to `unknown`. Empty if none is near.
std::string spelling_hint(std::string_view unknown, const std::vector<std::string>& known);

}  // namespace lw
