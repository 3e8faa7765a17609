// Running a user's reader.
#pragma once

#include "dialects/forms/tree.hpp"
#include "lw/language.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw::api {

/// Gives the reader's tree as one of the forest's. Adds to `tokens`, unless it is null, each place that the reader has
/// given.
const lw::forms::Tree& read_with(const Language& language, const Source& source, lw::forms::Forest& forest,
                                 std::vector<SourceToken>* tokens = nullptr);

}  // namespace lw::api
