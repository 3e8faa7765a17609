// The Plorth dialect.
#pragma once

#include "runtime/dialect.hpp"

namespace lw::plorth {

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info);

}  // namespace lw::plorth
