#include "core/ir/listing.hpp"
#include "core/optimiser/optimiser.hpp"
#include "runtime/code/current_meanings.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/interpreter.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"
#include "tools/workbench/pass_listing.hpp"
#include "tools/workbench/reachable_code.hpp"
#include "tools/workbench/variable_access.hpp"

namespace lw {
namespace {

std::string heading(const Procedure& procedure, WithSource with_source) {
  const Span whole = procedure.code.ir.instructions.back().span;
  return fmt::format("{}{}\n", procedure.describe(),
                     whole && with_source == WithSource::Yes ? " at " + Place(whole).describe() : "");
}

/// Leaves the draft as it is listed last.
std::string view(Draft& draft, const Request& request, WithSource with_source) {
  CurrentMeanings meanings;
  if (!request.options.optimise_after) return listing(draft, with_source, workbench::name_of_slot);
  if (request.shows_passes) return workbench::optimise_aloud(draft, meanings);
  optimise(draft, meanings);
  return listing(draft, with_source, workbench::name_of_slot);
}

/// Lists these, and then all that they use.
std::string list(const Roots<Procedure>& first, const Request& request, WithSource with_source) {
  std::string text;
  workbench::for_each_reachable(first.objects(), [&](const Procedure& procedure, Draft& draft) {
    text += fmt::format("{}{}{}", text.empty() ? "" : "\n", heading(procedure, with_source),
                        view(draft, request, with_source));
  });
  return text;
}

}  // namespace

std::string ir_of(const Request& request, NativeHost& host, WithSource with_source) {
  Program program(request, host);
  MutedHost muted(program.world());
  InputHost world(muted, request.input.get());
  Runtime runtime(world, request.dialects, program.options());
  if (program.is_page())
    return list(Page(runtime, program.read_next(), program.dialect()).inspect(), request, with_source);
  const Interpreter interpreter(runtime, program.dialect()->name, program.file());
  Roots<Procedure> last(runtime);
  while (const SourcePtr source = program.read_next()) last = interpreter.inspect(source);
  return list(last, request, with_source);
}

int list_ir(const Request& request, NativeHost& host) {
  if (request.options.lists_machine_code) return list_machine_code(request, host);
  host.write(Stream::Output, ir_of(request, host, WithSource::Yes));
  return 0;
}

}  // namespace lw
