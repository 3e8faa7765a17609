// Showing an error to a person.
#pragma once

#include <string>

#include "core/error.hpp"

namespace lw {

enum class Colour { Off, On };

/// The headline, the source line with a caret, the notes, the hint and the backtrace.
std::string report(const Error& error, Colour colour = Colour::Off);
/// Just the source line, with a caret under the span.
std::string excerpt(Span span, Colour colour = Colour::Off);
/// Just the lines of a backtrace.
std::string list_calls(const std::vector<BacktraceLine>& lines);

}  // namespace lw
