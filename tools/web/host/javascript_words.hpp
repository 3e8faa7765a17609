// Words of a `pslang` vocabulary.
#pragma once

#include "tools/web/host/real_browser.hpp"

namespace lw::web {

/// Takes a `ForeignWord` of src/pjs/jobs.ts.
void define_javascript_word(RealBrowser& browser, Scope& scope, std::string_view name, const val& word);

}  // namespace lw::web
