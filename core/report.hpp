// Showing an error to a person.
#pragma once

#include <string>

#include "core/error.hpp"

namespace lw {

enum class Colour { Off, On };

/// The headline, the source line with a caret, the notes, the hint and the backtrace.
std::string report(const Error& error, Colour colour = Colour::Off);

}  // namespace lw
