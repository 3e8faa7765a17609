// The okami and PropulsionScript dialects, which share one front end.
#pragma once

#include "runtime/dialect.hpp"

namespace lw::okami {

std::unique_ptr<Dialect> make_okami(Runtime& runtime, const DialectInfo& info);
std::unique_ptr<Dialect> make_propulsion(Runtime& runtime, const DialectInfo& info);

}  // namespace lw::okami
