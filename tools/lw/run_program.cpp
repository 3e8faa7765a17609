#include <unistd.h>

#include "dialects/dialects.hpp"
#include "runtime/interpreter.hpp"
#include "tools/lw/commands.hpp"
#include "tools/lw/program.hpp"
#include "tools/repl/repl.hpp"
#include "tools/repl/terminal.hpp"

namespace lw {
namespace {

/// Only the child returns.
void fork_to_background(Host& host) {
  host.flush();
  const pid_t child = ::fork();
  if (child < 0) throw Error{ErrorKind::Io, "Cannot fork to the background."};
  if (child > 0) throw Exit{0};
}

void run_source(const Request& request, Interpreter& interpreter, const SourcePtr& source) {
  const Root<Function> program(interpreter.runtime(), interpreter.compile(source));
  if (request.in_background) fork_to_background(interpreter.runtime().host);
  for (const std::string& module : request.imports) interpreter.import(module);
  interpreter.run(&*program);
}

}  // namespace

int run_program(const Request& request, NativeHost& host) {
  const Program program(request);
  const bool only_repl =
      program.is_standard_input() && !request.check_only && (request.then_repl || input_is_terminal());
  Options options = program.options();
  options.is_interactive = only_repl || request.then_repl;
  const SourcePtr source = only_repl ? Source::make("", "") : program.read(host);

  Runtime runtime(host, built_in_dialects(), options);
  Interpreter interpreter(runtime, program.dialect().name, program.file());
  if (request.check_only) {
    interpreter.compile(source);
    host.write(Stream::Errors, "Syntax OK.\n");
  } else if (options.is_interactive) {
    run_repl(interpreter, host, [&] { run_source(request, interpreter, source); });
  } else {
    run_source(request, interpreter, source);
  }
  return 0;
}

}  // namespace lw
