// What Plorth tells the tools.
#pragma once

#include "runtime/inspect/insight.hpp"

namespace lw::plorth {

std::unique_ptr<Insight> make_insight(Dialect& dialect);

}  // namespace lw::plorth
