// IR as text.
#pragma once

#include "core/optimiser/draft.hpp"

namespace lw {

/// One instruction, as in "PushInteger 5".
std::string describe(const Instruction& instruction);

/// One instruction a line, each beside the source that made it. A bracket joins a fused run.
std::string listing(const Draft& draft);

}  // namespace lw
