#include "tools/conform/conform.hpp"

#include <fmt/core.h>

#include <sstream>

#include "core/on_exit.hpp"
#include "core/text/encode.hpp"
#include "tools/cli/repl/terminal.hpp"
#include "tools/cli/usage_error.hpp"
#include "tools/conform/definitions.hpp"
#include "tools/conform/record.hpp"
#include "tools/conform/reports.hpp"
#include "tools/conform/runner.hpp"

namespace lw::conform {
namespace {

namespace fs = std::filesystem;

struct Shard {
  long index = 1;
  long count = 1;
};

Shard parse_shard(const std::string& text) {
  if (text.empty()) return {};
  Shard shard;
  char slash = 0;
  std::istringstream stream(text);
  if (!(stream >> shard.index >> slash >> shard.count) || !stream.eof() || slash != '/' || shard.index < 1 ||
      shard.index > shard.count) {
    throw UsageError{fmt::format("--shard takes I/N, with I from 1 to N, not: {}", text)};
  }
  return shard;
}

std::vector<std::string> suite_files(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    if (!fs::is_directory(path)) {
      files.push_back(path);
      continue;
    }
    const auto files_before = static_cast<std::ptrdiff_t>(files.size());
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
      if (entry.path().extension() == ".cases" && !entry.is_directory()) files.push_back(entry.path());
    }
    std::sort(files.begin() + files_before, files.end());
  }
  return files;
}

/// A file that is no suite. It counts as one failed run, so that every report has it.
class BrokenSuite {
 public:
  BrokenSuite(const std::string& path, Error error)
      : case_{error.place ? error.place : Place(Source::make(path, "")->span(0, 0)), "the file is a suite"},
        error_(std::move(error)) {}

  [[nodiscard]] const Error& error() const { return error_; }
  [[nodiscard]] Run run() const { return {.source = &case_, .program = &program_, .differences = {error_.message}}; }

 private:
  static constexpr DialectInfo column{"file", "", "", "", nullptr};

  Case case_;
  Program program_{&column};
  Error error_;
};

/// A program's mark for the browser takes the place of its usual one.
void take_browser_marks(Suite& suite) {
  for (Case& each : suite.cases) {
    // What a dialect cannot express anywhere says nothing about the browser.
    std::erase_if(each.programs, [](const Program& program) { return program.stance == Stance::CannotExpress; });
    for (Program& program : each.programs) {
      if (program.in_browser.stance != Stance::Agrees) static_cast<Mark&>(program) = program.in_browser;
    }
  }
}

/// With other implementations to test, only their dialects are run.
std::vector<Run> choose_runs(const std::vector<Suite>& suites, const Settings& settings,
                             const Implementations& others) {
  const Shard shard = parse_shard(settings.shard);
  std::vector<Run> runs;
  long number = 0;
  for (const Suite& suite : suites) {
    for (const Case& each : suite.cases) {
      if (each.name.find(settings.name_filter) == std::string::npos || number++ % shard.count != shard.index - 1)
        continue;
      for (const Program& program : each.programs) {
        if (others.empty() || others.contains(program.dialect)) runs.push_back({&each, &program});
      }
    }
  }
  return runs;
}

/// It is replaced whole, so that a failure cannot leave half of it, and keeps its form and its permissions.
void rewrite_suite(const std::string& path, std::string_view text, Host& host) {
  const std::string draft = path + ".new";
  const OnExit tidy([&] { std::remove(draft.c_str()); });
  host.write_file(draft, encode_like(host.read_file(path), text), WriteMode::Replace);
  fs::permissions(draft, fs::status(path).permissions());
  fs::rename(draft, path);
}

/// Tells whether any file has changed.
bool record(Runs runs, Host& host) {
  bool has_recorded = false;
  for (const Runs suite : by_suite(runs)) {
    const std::optional<std::string> text = with_results(suite);
    if (!text) continue;
    rewrite_suite(host.real_path(suite.front().suite()), *text, host);
    host.write(Stream::Output, fmt::format("Recorded results in {}\n", suite.front().suite()));
    has_recorded = true;
  }
  return has_recorded;
}

}  // namespace

int run(const std::vector<std::string>& paths, const Settings& settings, std::span<const DialectInfo> dialects,
        Host& host) {
  Definitions definitions(settings, dialects);
  std::vector<BrokenSuite> broken;
  std::vector<std::string> files;
  for (const std::string& file : suite_files(paths)) {
    try {
      // Whoever wrote the cases could have listed any file.
      if (!settings.is_sandboxed()) definitions.add_listed_for(file, host);
      files.push_back(file);
    } catch (const Error& error) {
      broken.emplace_back(file, error);
    }
  }
  std::vector<DialectInfo> columns(definitions.dialects().begin(), definitions.dialects().end());
  columns.push_back(page_as_dialect);
  const Implementations others = parse_implementations(settings, columns);
  std::vector<Suite> suites;
  for (const std::string& file : files) {
    try {
      // Its places must lie in the true text, with any API key unmasked, since --record writes that text back.
      std::string text(decode_source(file, host.read_file(file))->text());
      suites.push_back(parse_suite(Source::make(file, std::move(text)), columns));
    } catch (const Error& error) {
      broken.emplace_back(file, error);
    }
  }
  if (!settings.browser.empty()) std::for_each(suites.begin(), suites.end(), take_browser_marks);
  std::vector<Run> runs = choose_runs(suites, settings, others);
  for (Run& run : runs) run.language_flags = definitions.flags_for(run.suite());
  run_all(runs, settings, others, host);

  if (settings.records && record(runs, host)) {
    Settings again = settings;
    again.records = false;
    return run(paths, again, dialects, host);
  }
  for (const BrokenSuite& suite : broken) {
    show_error(host, suite.error());
    runs.push_back(suite.run());
  }
  // A shard may be empty, when there are more of them than cases.
  const bool found_nothing = runs.empty() && settings.shard.empty();
  if (found_nothing) host.write(Stream::Errors, "lw: No case was found.\n");
  host.write(Stream::Output, terminal_report(runs, colour_for(host, Stream::Output)));
  if (!settings.junit_file.empty()) host.write_file(settings.junit_file, junit_report(runs), WriteMode::Replace);
  if (!settings.html_file.empty()) host.write_file(settings.html_file, html_report(runs), WriteMode::Replace);
  if (!settings.markdown_file.empty())
    host.write_file(settings.markdown_file, markdown_table(runs), WriteMode::Replace);
  return found_nothing || count(runs, Verdict::Fails) > 0 ? 1 : 0;
}

}  // namespace lw::conform
