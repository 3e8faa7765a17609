// What the REPL says to a newcomer who types `help`, `exit` or `quit`.
#pragma once

#include <string>

#include "core/error.hpp"

namespace lw {

/// For an entry that has failed with this error. Empty unless the entry was such a guess.
std::string advice_for(std::string_view entry, const Error& error, std::string_view dialect);

}  // namespace lw
