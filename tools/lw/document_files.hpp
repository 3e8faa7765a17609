// A document as the files that --html and --svg write. Both are UTF-8.
#pragma once

#include "runtime/document/document.hpp"

namespace lw {

/// It first corrects each `meta` element that declares another encoding.
std::string html_file(Document& document);

/// The first `svg` element as well-formed XML. It is an error if there is none.
std::string svg_file(Document& document);

}  // namespace lw
