// Writing what programs did into the cases that state no result.
#pragma once

#include "tools/conform/run.hpp"

namespace lw::conform {

/// The text of the runs' suite with the missing results added, or nothing if none is missing.
/// A case's own result comes from its first dialect that is not marked as differing.
std::optional<std::string> with_results(Runs suite);

}  // namespace lw::conform
