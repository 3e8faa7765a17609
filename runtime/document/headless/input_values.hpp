// What each type of `input` makes of the text that it is given.
#pragma once

#include "runtime/document/headless/node.hpp"

namespace lw::headless {

std::string input_value(const Node& input);

}  // namespace lw::headless
