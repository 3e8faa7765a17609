#include <fmt/core.h>

#include "core/report.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"
#include "tools/workbench/columns.hpp"
#include "tools/workbench/trace_formats.hpp"

namespace lw {
namespace {

using workbench::TraceEvent;

constexpr std::size_t max_column_width = 48;
constexpr std::size_t max_steps_shown = 40;
constexpr std::size_t word_width = 14;
constexpr std::size_t values_shown = 4;

struct Column {
  std::string source;
  std::string ir;
  std::string steps;
  std::string output;
};

std::string headline(const Error& error) {
  const std::string text = report(error);
  return text.substr(0, text.find('\n'));
}

void add_run(Column& column, const Request& request, NativeHost& host) {
  std::size_t steps = 0;
  std::uint64_t words = 0;
  bool needs_legend = false;
  Program program(request, host);
  workbench::Trace trace(program.world(), values_shown, [&](const TraceEvent& event) {
    words = std::max(words, event.word.number);
    if (event.kind == TraceEvent::Kind::Output) {
      column.output += event.text;
    } else if (++steps <= max_steps_shown) {
      needs_legend = needs_legend || event.word.is_compile_time;
      column.steps += (event.word.is_compile_time ? "c " : "  ") + word_and_stack(event, word_width) + "\n";
    }
  });
  const auto add_last_line = [&](const std::string& line) {
    column.output += (column.output.empty() || column.output.ends_with('\n') ? "" : "\n") + line;
  };

  Options options = program.options();
  options.optimise_after.reset();
  Runtime runtime(trace, request.dialects, options);
  try {
    trace.follow(runtime, [&] { run_in(runtime, request, program, host); });
  } catch (const Error& error) {
    add_last_line(headline(error));
  } catch (const Exit& exit) {
    if (exit.status != 0) add_last_line(fmt::format("(exit status {})", exit.status));
  }
  if (steps > max_steps_shown) column.steps += "  ...\n";
  if (needs_legend) column.steps += "(c marks compile time)\n";
  column.steps += fmt::format("words: {}, instructions: {}", words, trace.instructions_run());
}

Column examine(const Request& request, NativeHost& host) {
  Column column;
  Program program(request, host);
  if (program.is_standard_input()) throw UsageError{"lw compare reads files, not standard input."};
  while (const SourcePtr source = program.read_next()) column.source += source->text();
  try {
    column.ir = ir_of(request, host, WithSource::No);
  } catch (const Error& error) {
    column.ir = headline(error);
  }
  add_run(column, request, host);
  return column;
}

}  // namespace

int compare_programs(const Request& request, NativeHost& host) {
  if (request.operands.size() < 2) throw UsageError{"Name two or more programs to compare."};
  std::vector<workbench::Band> bands{{"", {}}, {"source", {}}, {"IR", {}}, {"steps", {}}, {"output", {}}};
  for (const std::string& file : request.operands) {
    Request one = request;
    one.operands = {file};
    const Column column = examine(one, host);
    auto band = bands.begin();
    for (const std::string& text : {file, column.source, column.ir, column.steps, column.output})
      (band++)->texts.push_back(text);
  }
  host.write(Stream::Output, workbench::side_by_side(bands, max_column_width));
  return 0;
}

}  // namespace lw
