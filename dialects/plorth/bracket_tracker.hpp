// Follows the brackets of a REPL entry a line at a time, which the reader cannot do.
#pragma once

#include "runtime/dialect.hpp"

namespace lw::plorth {

BracketTracker make_bracket_tracker();

}  // namespace lw::plorth
