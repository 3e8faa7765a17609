// What okami and PropulsionScript tell the tools about a source, a lookup and the machine.
#pragma once

#include "dialects/okami/front_end.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw::okami {

std::unique_ptr<Insight> make_insight(Okami& okami);

}  // namespace lw::okami
