#include <fmt/core.h>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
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

Row matrix_row(std::string title, Runs runs, std::span<const DialectInfo* const> dialects) {
  Row row{std::move(title)};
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
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], utf8::count_code_points(row[i]));
  }
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += row[i] + std::string(widths[i] + 3 - utf8::count_code_points(row[i]), ' ');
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

std::string terminal_report(Runs runs, Colour colour) {
  const std::string table = runs.empty() ? "" : matrix(runs);
  return fmt::format("{}{}{} passed, {} failed\n", failures(runs),
                     colour == Colour::On ? with_coloured_marks(table) : table,
                     count(runs, Verdict::Passes) + count(runs, Verdict::DiffersByDesign), count(runs, Verdict::Fails));
}

std::string junit_report(Runs runs) {
  std::string text = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", junit_counts(runs));
  for (const Runs suite : by_suite(runs)) {
    text += fmt::format("  <testsuite name=\"{}\" {}>\n", escape_markup(suite.front().suite()), junit_counts(suite));
    for (const Run& run : suite) text += junit_case(run);
    text += "  </testsuite>\n";
  }
  return text + "</testsuites>\n";
}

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

std::string escape_markup(std::string_view text) {
  std::string escaped;
  utf8::for_each(utf8::repair(text), [&](char32_t character) {
    const auto code = static_cast<std::uint32_t>(character);
    if (std::u32string_view(U"<>&\"'").find(character) != std::u32string_view::npos) {
      escaped += fmt::format("&#{};", code);
    } else if ((code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF) {
      escaped += fmt::format("\\x{:02x}", code);
    } else {
      utf8::append(escaped, character);
    }
  });
  return escaped;
}

}  // namespace lw::conform
