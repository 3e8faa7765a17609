// Running a user's compiler.
#pragma once

#include "lw/language.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw::api {

/// Adds to `tokens` each place that the compiler has given to its code, even if it then fails.
Function* compile_with(const Language& language, const SourcePtr& source, Scope& scope,
                       std::vector<SourceToken>& tokens);

}  // namespace lw::api
