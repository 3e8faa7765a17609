// IR as text.
#pragma once

#include <functional>

#include "core/optimiser/draft.hpp"

namespace lw {

/// One instruction, as in "PushInteger 5".
std::string describe(const Instruction& instruction);

enum class WithSource { No, Yes };

/// Gives the name of the variable that a node uses, or an empty one.
using VariableNamer = std::function<std::string(const Draft& draft, const Node& node)>;

/// One instruction a line, each beside the source that made it. A bracket joins a superinstruction.
std::string listing(const Draft& draft, WithSource with_source = WithSource::Yes, const VariableNamer& namer = {});

}  // namespace lw
