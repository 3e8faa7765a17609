// From a thread in memory to IR.
#pragma once

#include "dialects/okami/engine.hpp"

namespace lw::okami {

/// All that can run from `start` without a return: it follows branches, and goes on after calls.
Code* translate_thread(Engine& engine, std::uint32_t start);

}  // namespace lw::okami
