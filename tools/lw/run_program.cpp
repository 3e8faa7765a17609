#include <unistd.h>

#include "dialects/dialects.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/interpreter.hpp"
#include "tools/lw/commands.hpp"
#include "tools/lw/program.hpp"
#include "tools/repl/repl.hpp"

namespace lw {
namespace {

/// Only the child returns.
void fork_to_background(Host& host) {
  host.flush();
  const pid_t child = ::fork();
  if (child < 0) throw Error{ErrorKind::Io, "Cannot fork to the background."};
  if (child > 0) throw Exit{0};
}

/// Reads what `next_source` gives in a runtime of its own, which has no effect on the world.
template <class NextSource>
void check_syntax(const Program& program, Host& host, NextSource next_source) {
  MutedHost muted(host);
  Runtime runtime(muted, built_in_dialects(), program.options());
  const Interpreter interpreter(runtime, program.dialect().name, program.file());
  while (const SourcePtr source = next_source()) interpreter.dialect().inspect(source, interpreter.scope());
}

void run_sources(const Request& request, Program& program, Interpreter& interpreter, NativeHost& host) {
  SourcePtr source = program.read_next();
  // The child cannot report a syntax error by its status, so the source is checked before the fork.
  if (source && request.in_background) {
    check_syntax(program, host, [unread = source]() mutable { return std::exchange(unread, nullptr); });
    fork_to_background(host);
  }
  for (const std::string& module : request.imports) interpreter.import(module);
  for (; source; source = program.read_next()) {
    interpreter.run(source);
    if (std::exchange(interpreter.dialect().wants_repl, false)) run_repl(interpreter, host, [] {});
  }
}

}  // namespace

int run_program(const Request& request, NativeHost& host) {
  Program program(request, host);
  if (request.check_only) {
    check_syntax(program, host, [&] { return program.read_next(); });
    host.write(Stream::Errors, "Syntax OK.\n");
    return 0;
  }
  const bool only_repl = program.is_standard_input() && (request.then_repl || host.input_is_terminal());
  Options options = program.options();
  options.is_interactive = only_repl || request.then_repl;
  Runtime runtime(host, built_in_dialects(), options);
  Interpreter interpreter(runtime, program.dialect().name, program.file());

  const auto run_first = [&] {
    if (!only_repl) return run_sources(request, program, interpreter, host);
    for (const std::string& module : request.imports) interpreter.import(module);
  };
  options.is_interactive ? run_repl(interpreter, host, run_first) : run_first();
  return 0;
}

}  // namespace lw
