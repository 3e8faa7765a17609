// From text to items.
#pragma once

#include "dialects/pjs/syntax.hpp"

namespace lw::pjs {

/// The whole source as one block, which points into the source. A syntax error is thrown.
Item read(const Source& source);

}  // namespace lw::pjs
