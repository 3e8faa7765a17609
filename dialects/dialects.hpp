// The dialects that come with lw.
#pragma once

#include "runtime/dialect.hpp"

namespace lw {

std::span<const DialectInfo> built_in_dialects();

}  // namespace lw
