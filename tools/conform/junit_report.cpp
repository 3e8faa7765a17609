#include <fmt/core.h>

#include "tools/conform/reports.hpp"

namespace lw::conform {
namespace {

std::string junit_case(const Run& run) {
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
      run.program->dialect->name, escape_markup(run.source->name), escape_markup(run.suite()),
      run.source->place.position().line, run.seconds, inside);
}

std::string junit_counts(Runs runs) {
  return fmt::format(R"(tests="{}" failures="{}" skipped="{}")", runs.size(), count(runs, Verdict::Fails),
                     count(runs, Verdict::NotExpressible));
}

}  // namespace

std::string junit_report(Runs runs) {
  std::string text = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", junit_counts(runs));
  for (const Runs suite : by_suite(runs)) {
    text += fmt::format("  <testsuite name=\"{}\" {}>\n", escape_markup(suite.front().suite()), junit_counts(suite));
    for (const Run& run : suite) text += junit_case(run);
    text += "  </testsuite>\n";
  }
  return text + "</testsuites>\n";
}

}  // namespace lw::conform
