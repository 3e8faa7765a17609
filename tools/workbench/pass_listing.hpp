// What the optimiser does to some code, pass by pass.
#pragma once

#include <string>

#include "core/optimiser/optimiser.hpp"

namespace lw::workbench {

/// Optimises the draft. It gives the baseline listing, the lines that each pass removed and added, and the result.
std::string optimise_aloud(Draft& draft, Oracle& oracle);

}  // namespace lw::workbench
