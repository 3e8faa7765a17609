#include <fmt/core.h>

#include <set>

#include "tools/conform/reports.hpp"

namespace lw::conform {
namespace {

using TakenNames = std::set<std::pair<const DialectInfo*, std::string>>;

/// Readers of JUnit know a test by its class and name alone, and let a later result replace an earlier one.
std::string distinct_name(const Run& run, TakenNames& taken) {
  std::string name = run.source->name;
  while (!taken.emplace(run.program->dialect, name).second)
    name += fmt::format(" ({}:{})", run.suite(), run.source->place.position().line);
  return name;
}

std::string junit_case(const Run& run, const std::string& name) {
  std::string inside;
  if (run.verdict() == Verdict::NotExpressible)
    inside = fmt::format("<skipped message=\"{}\"/>", escape_markup(run.program->reason));
  if (run.verdict() == Verdict::Fails) {
    inside = fmt::format("<failure message=\"{}\">", escape_markup(run.differences.front()));
    for (const std::string& line : run.differences) inside += escape_markup(line) + "\n";
    inside += "</failure>";
  }
  return fmt::format(
      "    <testcase classname=\"{}\" name=\"{}\" file=\"{}\" line=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
      run.program->dialect->name, escape_markup(name), escape_markup(run.suite()), run.source->place.position().line,
      run.seconds, inside);
}

std::string junit_counts(Runs runs) {
  return fmt::format(R"(tests="{}" failures="{}" skipped="{}")", runs.size(), count(runs, Verdict::Fails),
                     count(runs, Verdict::NotExpressible));
}

}  // namespace

std::string junit_report(Runs runs) {
  std::string text = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", junit_counts(runs));
  TakenNames taken;
  for (const Runs suite : by_suite(runs)) {
    text += fmt::format("  <testsuite name=\"{}\" {}>\n", escape_markup(suite.front().suite()), junit_counts(suite));
    for (const Run& run : suite) text += junit_case(run, distinct_name(run, taken));
    text += "  </testsuite>\n";
  }
  return text + "</testsuites>\n";
}

}  // namespace lw::conform
