// The whole lw command, for any list of dialects.
#pragma once

#include "runtime/dialect.hpp"

namespace lw {

/// Gives the exit status.
int run_command(int argc, const char* const* argv, std::span<const DialectInfo> dialects);

}  // namespace lw
