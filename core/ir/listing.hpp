// IR as text.
#pragma once

#include "core/optimiser/draft.hpp"

namespace lw {

/// One instruction, as in "PushInteger 5".
std::string describe(const Instruction& instruction);

enum class WithSource { No, Yes };

/// One instruction a line, each beside the source that made it. A bracket joins a superinstruction.
std::string listing(const Draft& draft, WithSource with_source = WithSource::Yes);

}  // namespace lw
