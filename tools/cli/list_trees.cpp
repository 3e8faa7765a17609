#include <fmt/core.h>

#include "runtime/host/forwarding_host.hpp"
#include "runtime/inspect/insight.hpp"
#include "runtime/interpreter.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"
#include "tools/workbench/debug_views.hpp"

namespace lw {

int list_trees(const Request& request, NativeHost& host) {
  Program program(request, host);
  if (program.is_page()) throw UsageError{"lw tree reads a source file, not a page."};
  MutedHost muted(program.world());
  Runtime runtime(muted, request.dialects, program.options());
  const Interpreter interpreter(runtime, program.dialect()->name, program.file());
  bool has_trees = false;
  interpreter.dialect().insight().trees(program.read_next(), interpreter.scope(), [&](const StateSection& tree) {
    has_trees = true;
    host.write(Stream::Output, workbench::view_state({tree}));
  });
  if (!has_trees) {
    throw UsageError{fmt::format("{} has no grammar: its words go straight to the IR. Try lw tokens or lw ir.",
                                 program.dialect()->name)};
  }
  return 0;
}

}  // namespace lw
