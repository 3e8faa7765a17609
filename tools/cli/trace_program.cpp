#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"
#include "tools/workbench/trace_formats.hpp"

namespace lw {

int trace_program(const Request& request, NativeHost& host) {
  constexpr std::size_t values_in_text = 8;
  constexpr std::size_t values_in_json = 64;
  Program program(request, host);
  workbench::TraceText text;
  workbench::Trace trace(
      program.world(), request.as_json ? values_in_json : values_in_text, [&](const workbench::TraceEvent& event) {
        host.write(Stream::Output, request.as_json ? workbench::json_line(event) : text.lines_for(event));
      });
  Runtime runtime(trace, request.dialects, program.options());
  if (request.as_json) host.write(Stream::Output, workbench::json_header());
  try {
    trace.follow(runtime, [&] { run_in(runtime, request, program, host); });
  } catch (const Error& error) {
    if (request.as_json) host.write(Stream::Output, workbench::json_line(error));
    throw;
  }
  return 0;
}

}  // namespace lw
