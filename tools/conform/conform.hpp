// `lw conform`: runs suites of cases, each in a process of its own.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "runtime/host/host.hpp"
#include "tools/cli/language_files.hpp"

namespace lw {
struct DialectInfo;
}  // namespace lw

namespace lw::conform {

struct Settings {
  [[nodiscard]] bool is_sandboxed() const { return std::count(flags.begin(), flags.end(), "--sandbox") > 0; }

  std::vector<LanguageFile> languages;  // What defines those of the dialects that are not built in.
  std::vector<std::string> flags;       // For every run.
  std::string name_filter;
  unsigned jobs = 0;  // 0 for one to each processor.
  double seconds = 20;
  std::string shard;                         // As I/N.
  std::vector<std::string> implementations;  // Each as DIALECT=COMMAND.
  std::string browser;                       // A command that runs a program in a browser.
  bool records = false;
  std::string junit_file;
  std::string html_file;
  std::string markdown_file;
};

/// Gives the exit status: 0 if there were cases, and all have passed.
int run(const std::vector<std::string>& paths, const Settings& settings, std::span<const DialectInfo> dialects,
        Host& host);

}  // namespace lw::conform
