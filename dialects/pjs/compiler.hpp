// From items to IR. Only a block becomes a function: groups and arrays are inline, and control words are jumps.
#pragma once

#include "runtime/runtime.hpp"

namespace lw::pjs {

/// The program starts with `selection` selected, or with its caller's selection if that is null.
Function* compile_program(const Source& source, Scope& scope, Object* selection = nullptr);

}  // namespace lw::pjs
