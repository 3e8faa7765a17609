// Reading templates and patterns.
#pragma once

#include "dialects/defined/cursor.hpp"
#include "dialects/defined/template.hpp"

namespace lw::defined {

/// It may use these captures.
Template read_template(Cursor& cursor, const std::vector<Capture>& captures);
/// Adds the captures that it makes.
Template read_pattern(Cursor& cursor, std::vector<Capture>& captures);

/// Gives its position. Throws if there is one of that name already.
std::size_t add_capture(std::vector<Capture>& captures, Span name);

}  // namespace lw::defined
