#include <deque>
#include <unordered_set>

#include "core/ir/listing.hpp"
#include "core/optimiser/optimiser.hpp"
#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/current_meanings.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/interpreter.hpp"
#include "tools/lw/commands.hpp"
#include "tools/lw/program.hpp"
#include "tools/workbench/pass_listing.hpp"

namespace lw {
namespace {

/// The code from source that an instruction refers to, or null.
Procedure* procedure_in(const Node& node, Scope& scope) {
  if (node.op == Op::CallProcedure) return static_cast<Procedure*>(node.referent());
  if (node.op == Op::CallThread || node.op == Op::EnterThread) {
    const auto* thread = static_cast<Thread*>(node.referent());
    return &thread->memory.translations().of(thread->address);
  }
  if (node.op != Op::PushObject) return nullptr;
  const Value constant = pushed_constant(node);
  Function* function = constant.is<Definition*>() ? constant.as<Definition*>()->body : constant.get_if<Function>();
  return function == nullptr ? nullptr : &function->code->procedure_for(scope);
}

std::string heading(const Procedure& procedure, WithSource with_source) {
  const Span whole = procedure.code.ir.instructions.back().span;
  return fmt::format("{}{}\n", procedure.describe(),
                     whole && with_source == WithSource::Yes ? " at " + Place(whole).describe() : "");
}

/// Leaves the draft as it is listed last.
std::string view(Draft& draft, const Request& request, WithSource with_source) {
  CurrentMeanings meanings;
  if (!request.options.optimise_after) return listing(draft, with_source);
  if (request.shows_passes) return workbench::optimise_aloud(draft, meanings);
  optimise(draft, meanings);
  return listing(draft, with_source);
}

/// Lists these, and then all that they use.
std::string list(const std::vector<Procedure*>& first, const Request& request, WithSource with_source) {
  std::string text;
  std::deque<Procedure*> pending;
  std::unordered_set<const Procedure*> seen;
  for (Procedure* procedure : first) {
    if (seen.insert(procedure).second) pending.push_back(procedure);
  }
  for (std::string_view separator; !pending.empty(); pending.pop_front(), separator = "\n") {
    Procedure& procedure = *pending.front();
    Draft draft = Draft::of_whole(&procedure, procedure.code.ir);
    text += fmt::format("{}{}{}", separator, heading(procedure, with_source), view(draft, request, with_source));

    for (const Node& node : draft.nodes) {
      Procedure* used = procedure_in(node, procedure.scope);
      if (used != nullptr && used->code.home != nullptr && seen.insert(used).second) pending.push_back(used);
    }
  }
  return text;
}

}  // namespace

std::string ir_of(const Request& request, NativeHost& host, WithSource with_source) {
  Program program(request, host);
  MutedHost muted(host);
  Runtime runtime(muted, request.dialects, program.options());
  if (program.is_page())
    return list(Page(runtime, program.read_next(), program.dialect()).inspect(), request, with_source);
  const Interpreter interpreter(runtime, program.dialect()->name, program.file());
  std::vector<Procedure*> last;
  while (const SourcePtr source = program.read_next())
    last = interpreter.dialect().inspect(source, interpreter.scope());
  return list(last, request, with_source);
}

int list_ir(const Request& request, NativeHost& host) {
  host.write(Stream::Output, ir_of(request, host, WithSource::Yes));
  return 0;
}

}  // namespace lw
