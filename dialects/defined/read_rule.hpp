// Reading one rule of a grammar.
#pragma once

#include "dialects/defined/cursor.hpp"
#include "dialects/defined/grammar.hpp"

namespace lw::defined {

/// The cursor is at its name.
void read_rule(Cursor& cursor, Grammar& grammar);

}  // namespace lw::defined
