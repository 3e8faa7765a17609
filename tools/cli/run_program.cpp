#include <unistd.h>

#include "runtime/dialect/repl_support.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/interpreter.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/document_files.hpp"
#include "tools/cli/program.hpp"
#include "tools/cli/repl/repl.hpp"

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
void check_syntax(const Request& request, Program& program, NextSource next_source) {
  MutedHost muted(program.world());
  Runtime runtime(muted, request.dialects, program.options());
  if (program.is_page()) {
    Page(runtime, next_source(), program.dialect()).inspect();
    return;
  }
  const Interpreter interpreter(runtime, program.dialect()->name, program.file());
  while (const SourcePtr source = next_source()) interpreter.inspect(source);
}

SourcePtr read_first(const Request& request, Program& program, Host& host) {
  SourcePtr source = program.read_next();
  // The child cannot report a syntax error by its status, so the source is checked before the fork.
  if (source && request.in_background) {
    check_syntax(request, program, [unread = source]() mutable { return std::exchange(unread, nullptr); });
    fork_to_background(host);
  }
  return source;
}

void import_modules(const Request& request, Interpreter& interpreter) {
  for (const std::string& module : request.imports) interpreter.import(module);
}

void run_sources(const Request& request, Program& program, Interpreter& interpreter, NativeHost& host) {
  SourcePtr source = read_first(request, program, host);
  import_modules(request, interpreter);
  for (; source; source = program.read_next()) {
    interpreter.run(source);
    const bool is_watched = interpreter.runtime().observer != nullptr;  // What is typed could not be replayed.
    if (std::exchange(interpreter.dialect().repl().is_wanted, false) && !is_watched) run_repl(interpreter, host, [] {});
  }
}

/// What all runs have in common: the program, then the events, then the REPL.
void run_session(const Request& request, Interpreter& interpreter, NativeHost& host, bool has_default_actions,
                 const std::function<void()>& start) {
  const auto run_first = [&] {
    start();
    for (const UserEvent& event : request.events) fire(interpreter.task(), event, has_default_actions);
  };
  interpreter.runtime().options.is_interactive ? run_repl(interpreter, host, run_first) : run_first();
}

/// What follows the file is the program's. But whoever has put a guard there must not go on believing in it.
void warn_of_late_guards(const Options& options, Host& host) {
  for (const std::string& argument : options.arguments) {
    const std::string name = argument.substr(0, argument.find('='));
    if (name != "--sandbox" && name != "--max-steps" && name != "--max-memory") continue;
    host.write(Stream::Errors, fmt::format("lw: {} follows the file, so it is only the program's argument.\n", name));
  }
}

void write_document(const Request& request, Runtime& runtime, Host& host) {
  const auto write = [&](const std::string& path, std::string_view text) {
    path == "-" ? runtime.host.write(Stream::Output, text) : host.write_file(path, text, WriteMode::Replace);
  };
  if (!request.html_file.empty()) write(request.html_file, html_file(runtime));
  if (!request.svg_file.empty()) write(request.svg_file, svg_file(runtime));
}

}  // namespace

void run_in(Runtime& runtime, const Request& request, Program& program, NativeHost& host) {
  if (program.is_page()) {
    Page page(runtime, read_first(request, program, host), program.dialect());
    run_session(request, page.interpreter(), host, page.has_default_actions(), [&] {
      import_modules(request, page.interpreter());
      page.run();
    });
  } else {
    const bool only_repl = runtime.options.is_interactive && program.is_standard_input();
    Interpreter interpreter(runtime, program.dialect()->name, program.file());
    run_session(request, interpreter, host, program.dialect()->page_rules.has_default_actions, [&] {
      only_repl ? import_modules(request, interpreter) : run_sources(request, program, interpreter, host);
    });
  }
  write_document(request, runtime, host);
}

int run_program(const Request& request, NativeHost& host) {
  Program program(request, host);
  if (request.check_only) {
    check_syntax(request, program, [&] { return program.read_next(); });
    host.write(Stream::Errors, "Syntax OK.\n");
    return 0;
  }
  Options options = program.options();
  warn_of_late_guards(options, host);
  options.is_interactive = request.then_repl || (program.is_standard_input() && host.input_is_terminal());
  Runtime runtime(program.world(), request.dialects, options);
  run_in(runtime, request, program, host);
  return 0;
}

}  // namespace lw
