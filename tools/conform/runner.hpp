// Running cases side by side, each in a process of its own.
#pragma once

#include "tools/conform/conform.hpp"
#include "tools/conform/run.hpp"

namespace lw::conform {

/// The words of the command for each dialect that another implementation runs.
using Implementations = std::map<const DialectInfo*, std::vector<std::string>>;

/// Throws UsageError.
Implementations parse_implementations(const Settings& settings, std::span<const DialectInfo> dialects);

/// It shows a progress bar on a terminal. Ctrl-C ends the running cases, and then this process.
void run_all(std::vector<Run>& runs, const Settings& settings, const Implementations& others, Host& host);

}  // namespace lw::conform
