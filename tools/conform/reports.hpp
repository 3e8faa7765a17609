// The results, for each kind of reader.
#pragma once

#include "core/report.hpp"
#include "tools/conform/run.hpp"

namespace lw::conform {

/// The failures, the matrix of suites by dialect, and the closing count.
std::string terminal_report(Runs runs, Colour colour);
std::string junit_report(Runs runs);
/// One page that needs no other file, and no script.
std::string html_report(Runs runs);
/// The cases in which some dialect stands apart.
std::string markdown_table(Runs runs);

/// For HTML and XML. A byte that neither can hold is spelt out.
std::string escape_markup(std::string_view text);

}  // namespace lw::conform
