#include <fmt/core.h>

#include "core/text/split.hpp"
#include "tools/conform/reports.hpp"

namespace lw::conform {
namespace {

std::string markdown_text(std::string_view text) {
  std::string cell;
  for (const char byte : trim(text)) cell += byte == '|' ? "\\|" : std::string(1, byte == '\n' ? ' ' : byte);
  return cell;
}

std::string markdown_result(const Run& run) {
  if (run.program->stance == Stance::CannotExpress) return "∅";
  const Expected& expected = run.source->expected_of(*run.program);
  std::string words;
  for (const std::string_view line : split(trim(expected.output), '\n')) words += fmt::format("{} ", trim(line));
  words += expected.body.value_or("");
  const std::string output = trim(words).empty() ? "" : fmt::format("`{}`", markdown_text(words));
  return expected.status == 0 ? output : std::string(trim(output + " error"));
}

/// Dialects that give the same reason share it.
std::string markdown_reasons(Runs runs) {
  std::string text;
  for (const Run& run : runs) {
    const auto agrees = [&](const Run& other) { return other.program->reason == run.program->reason; };
    if (run.program->stance == Stance::Agrees || &*std::find_if(runs.begin(), runs.end(), agrees) != &run) continue;
    std::string names;
    for (const Run& other : runs) {
      if (agrees(other)) names += fmt::format("{}{}", names.empty() ? "" : ", ", other.program->dialect->name);
    }
    text += fmt::format(" *{}:* {}", names, markdown_text(run.program->reason));
  }
  return text;
}

}  // namespace

std::string markdown_table(Runs runs) {
  const std::vector<const DialectInfo*> dialects = dialects_in(runs);
  std::string header = "| Case |";
  std::string rule = "| --- |";
  for (const DialectInfo* dialect : dialects) {
    header += fmt::format(" {} |", dialect->name);
    rule += " --- |";
  }
  header += " Why |";
  rule += " --- |";
  std::string text;
  for (const Runs suite : by_suite(runs)) {
    std::string rows;
    for (const Runs each : by_case(suite)) {
      if (std::all_of(each.begin(), each.end(), [](const Run& run) { return run.program->stance == Stance::Agrees; }))
        continue;
      rows += fmt::format("| {} |", markdown_text(each.front().source->name));
      for (const DialectInfo* dialect : dialects)
        rows += fmt::format(" {} |", run_in(each, dialect) == nullptr ? "" : markdown_result(*run_in(each, dialect)));
      rows += markdown_reasons(each) + " |\n";
    }
    if (!rows.empty())
      text += fmt::format("\n## {}\n\n{}\n{}\n{}", std::filesystem::path(suite.front().suite()).stem().string(), header,
                          rule, rows);
  }
  return "Each row shows what the dialects print for one task. ∅ marks a dialect that cannot express it.\n" + text;
}

}  // namespace lw::conform
