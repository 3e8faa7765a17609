// The oh dialect.
#pragma once

#include "runtime/dialect.hpp"

namespace lw::oh {

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info);

}  // namespace lw::oh
