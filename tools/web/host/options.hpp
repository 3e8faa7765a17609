#pragma once

#include "runtime/runtime.hpp"
#include "tools/web/host/javascript.hpp"

namespace lw::web {

/// From the `Settings` of src/runtime/world.ts.
Options options_from(const val& settings);

}  // namespace lw::web
