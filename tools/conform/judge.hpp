// Comparing what a run did with what its case expects.
#pragma once

#include "tools/conform/cases.hpp"
#include "tools/conform/process.hpp"

namespace lw::conform {

/// Lines that describe each difference. None means that the case has passed.
std::vector<std::string> differences(const Expected& expected, const Outcome& actual);

}  // namespace lw::conform
