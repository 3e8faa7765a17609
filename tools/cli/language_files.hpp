// The `.lang` files that `--language` and `LW_LANGUAGES` name.
#pragma once

#include "tools/cli/request.hpp"

namespace lw {

/// Adds their dialects to the request, and then checks that its `--dialect` is a known one.
void add_languages(Request& request, Host& host);

}  // namespace lw
