// A document as the files that --html and --svg write. Both are UTF-8, and have `***` for an API key.
#pragma once

#include "runtime/runtime.hpp"

namespace lw {

/// It first corrects each `meta` element that declares another encoding.
std::string html_file(Runtime& runtime);

/// The first `svg` element as well-formed XML. It is an error if there is none.
std::string svg_file(Runtime& runtime);

}  // namespace lw
