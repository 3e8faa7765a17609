#include <fmt/core.h>

#include "core/text/split.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/inspect/insight.hpp"
#include "runtime/interpreter.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"
#include "tools/workbench/columns.hpp"
#include "tools/workbench/token_kinds.hpp"

namespace lw {
namespace {

constexpr std::size_t max_token_width = 60;

std::string table_of(const std::vector<SourceToken>& tokens) {
  std::size_t state_width = 0;
  for (const SourceToken& token : tokens) {
    if (!token.state.empty()) state_width = std::max(state_width, token.state.size() + 2);
  }
  std::string text;
  for (const SourceToken& token : tokens) {
    const Position position = Place(token.span).position();
    text += fmt::format("{:<7} {:<12}{}{}\n", fmt::format("{}:{}", position.line, position.column),
                        workbench::name_of(token.kind), workbench::padded(token.state, state_width),
                        workbench::one_line(trim_right(token.span.text(), "\r\n"), max_token_width));
  }
  return text;
}

/// A dialect's tokens just stop at a syntax error or a limit, since editors ask for those of unfinished code.
void throw_what_stopped_them(const Interpreter& checker, const SourcePtr& source) {
  try {
    checker.inspect(source);
  } catch (const Error& error) {
    if (error.kind == ErrorKind::Syntax || error.kind == ErrorKind::Limit) throw;
  }
}

}  // namespace

int list_tokens(const Request& request, NativeHost& host) {
  Program program(request, host);
  if (program.is_page()) throw UsageError{"lw tokens reads a source file, not a page."};
  MutedHost muted(program.world());
  InputHost world(muted, request.input.get());
  Runtime runtime(world, request.dialects, program.options());
  const Interpreter interpreter(runtime, program.dialect()->name, program.file());
  // Reading may define words, so the second reading has a runtime of its own.
  InputHost checking_world(muted, request.input.get());
  Runtime checking_runtime(checking_world, request.dialects, program.options());
  const Interpreter checker(checking_runtime, program.dialect()->name, program.file());
  for (bool is_first = true; const SourcePtr source = program.read_next(); is_first = false) {
    if (!is_first) host.write(Stream::Output, fmt::format("in {}\n", source->name()));
    host.write(Stream::Output, table_of(interpreter.dialect().insight().tokens(source, interpreter.scope())));
    throw_what_stopped_them(checker, source);
  }
  return 0;
}

}  // namespace lw
