// System calls by their Linux numbers. Each buffer is checked, and the call goes through the Host.
#pragma once

#include "dialects/okami/engine.hpp"

namespace lw::okami {

/// In the order of C.
using Arguments = std::array<std::int64_t, 6>;

// These give the result, or the negated error number.
std::int64_t call_as_arm(Engine& engine, std::int64_t number, const Arguments& arguments);
std::int64_t call_as_x86_64(Engine& engine, std::int64_t number, const Arguments& arguments);

}  // namespace lw::okami
