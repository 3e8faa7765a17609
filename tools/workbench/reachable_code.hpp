// Finding all the code that a listing of a program shows.
#pragma once

#include <functional>

#include "core/optimiser/draft.hpp"
#include "runtime/code/code.hpp"

namespace lw::workbench {

/// Visits these, and then all the code from source that they use. `visit` may optimise the draft: only what the
/// draft uses afterwards is followed.
void for_each_reachable(const std::vector<Procedure*>& first, const std::function<void(Procedure&, Draft&)>& visit);

}  // namespace lw::workbench
