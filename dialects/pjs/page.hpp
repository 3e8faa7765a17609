// The parts of a page that are written in PJS.
#pragma once

#include "runtime/dialect/page_support.hpp"
#include "runtime/document/document.hpp"

namespace lw::pjs {

std::unique_ptr<PageSupport> make_page_support();

/// The `lang` attribute of the script that loads pjs.js, which names the vocabularies. Null if there is none.
SourcePtr vocabulary_list(Document& document);

/// Runs the page's scripts, then its `f` attributes, and then starts its `f&` attributes.
Function* make_start_up(Scope& scope);

}  // namespace lw::pjs
