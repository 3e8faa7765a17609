// The PJS dialect.
#pragma once

#include "runtime/dialect.hpp"

namespace lw::pjs {

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info);

}  // namespace lw::pjs
