// The instructions that call a built-in method, once the optimiser knows which one a call means.
#pragma once

#include "stdlib/js_values/method_call.hpp"

namespace lw::js {

/// ( receiver x... -- result ) The method must not run any code of the program's, as a listener would be.
std::vector<Instruction> method_instructions(Runtime& runtime, const Method& method, int argument_count);

}  // namespace lw::js
