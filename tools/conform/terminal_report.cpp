#include <fmt/core.h>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "core/text/width.hpp"
#include "tools/conform/reports.hpp"

namespace lw::conform {
namespace {

using Row = std::vector<std::string>;

std::string failures(Runs runs) {
  std::string text;
  for (const Run& run : runs) {
    if (run.verdict() != Verdict::Fails) continue;
    text += fmt::format("FAIL {}:{} [{}] {}\n", run.suite(), run.source->place.position().line,
                        run.program->dialect->name, run.source->name);
    for (const std::string& line : run.differences) text += fmt::format("    {}\n", line);
  }
  return text.empty() ? text : text + "\n";
}

Row matrix_row(std::string_view title, Runs runs, std::span<const DialectInfo* const> dialects) {
  Row row{utf8::repair(title)};
  for (const DialectInfo* dialect : dialects) {
    std::string& cell = row.emplace_back();
    for (const Verdict verdict : verdicts) {
      if (const std::size_t many = count(runs, verdict, dialect))
        cell += fmt::format("{}{}{}", cell.empty() ? "" : " ", many, names_of(verdict).mark);
    }
  }
  return row;
}

std::string aligned(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], display_width(row[i]));
  }
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += row[i] + std::string(widths[i] + 3 - display_width(row[i]), ' ');
    text += fmt::format("{}\n", trim_right(line));
  }
  return text;
}

std::string with_coloured_marks(std::string text) {
  for (const Verdict verdict : verdicts) {
    const VerdictNames names = names_of(verdict);
    const std::string coloured = fmt::format("\x1B[{}m{}\x1B[0m", names.colour, names.mark);
    for (std::size_t at = 0; (at = text.find(names.mark, at)) != std::string::npos; at += coloured.size())
      text.replace(at, names.mark.size(), coloured);
  }
  return text;
}

std::string matrix(Runs runs) {
  const std::vector<const DialectInfo*> dialects = dialects_in(runs);
  std::vector<Row> rows{{"suite"}};
  for (const DialectInfo* dialect : dialects) rows.front().emplace_back(dialect->name);
  for (const Runs suite : by_suite(runs)) rows.push_back(matrix_row(suite.front().suite(), suite, dialects));
  if (rows.size() > 2) rows.push_back(matrix_row("all", runs, dialects));
  std::string legend;
  for (const Verdict verdict : verdicts)
    legend += fmt::format("{} {}   ", names_of(verdict).mark, names_of(verdict).text);
  return fmt::format("{}\n{}\n", aligned(rows), trim_right(legend));
}

}  // namespace

std::string terminal_report(Runs runs, Colour colour) {
  const std::string table = runs.empty() ? "" : matrix(runs);
  return fmt::format("{}{}{} passed, {} failed\n", failures(runs),
                     colour == Colour::On ? with_coloured_marks(table) : table,
                     count(runs, Verdict::Passes) + count(runs, Verdict::DiffersByDesign), count(runs, Verdict::Fails));
}

}  // namespace lw::conform
