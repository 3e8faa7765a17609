// Runs the passes in order.
#pragma once

#include <functional>

#include "core/optimiser/oracle.hpp"

namespace lw {

/// Is told of each pass that changed the draft.
using PassObserver = std::function<void(std::string_view pass, const Draft& draft)>;

void optimise(Draft& draft, Oracle& oracle, const PassObserver& observer = {});

}  // namespace lw
