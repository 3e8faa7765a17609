// Follows the brackets of a REPL entry a line at a time, which the reader cannot do.
#pragma once

#include "runtime/dialect/repl_support.hpp"

namespace lw::plorth {

std::unique_ptr<ReplSupport> make_repl_support(Dialect& dialect);

}  // namespace lw::plorth
