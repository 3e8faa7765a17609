// An element's text as a reader would see it, with no regard to CSS.
#pragma once

#include <string>

#include "runtime/document/document.hpp"

namespace lw {

std::string readable_text(const DomNode& element);

}  // namespace lw
