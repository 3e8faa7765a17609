// What PJS tells the tools.
#pragma once

#include "runtime/inspect/insight.hpp"

namespace lw::pjs {

std::unique_ptr<Insight> make_insight(Dialect& dialect);

}  // namespace lw::pjs
