#include <deque>
#include <unordered_set>

#include "core/ir/listing.hpp"
#include "core/optimiser/optimiser.hpp"
#include "dialects/dialects.hpp"
#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/current_meanings.hpp"
#include "runtime/host/forwarding_host.hpp"
#include "runtime/interpreter.hpp"
#include "tools/lw/commands.hpp"
#include "tools/lw/program.hpp"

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

std::string heading(const Procedure& procedure) {
  const Span whole = procedure.code.ir.instructions.back().span;
  return fmt::format("{}{}\n", procedure.describe(), whole ? " at " + Place(whole).describe() : "");
}

/// Lists these, and then all that they use.
void list(const std::vector<Procedure*>& first, const Runtime& runtime, Host& host) {
  std::deque<Procedure*> pending;
  std::unordered_set<const Procedure*> seen;
  for (Procedure* procedure : first) {
    if (seen.insert(procedure).second) pending.push_back(procedure);
  }
  for (std::string_view separator; !pending.empty(); pending.pop_front(), separator = "\n") {
    Procedure& procedure = *pending.front();
    Draft draft = Draft::of_whole(&procedure, procedure.code.ir);
    if (CurrentMeanings meanings; runtime.options.optimise_after) optimise(draft, meanings);
    host.write(Stream::Output, fmt::format("{}{}{}", separator, heading(procedure), listing(draft)));

    for (const Node& node : draft.nodes) {
      Procedure* used = procedure_in(node, procedure.scope);
      if (used != nullptr && used->code.home != nullptr && seen.insert(used).second) pending.push_back(used);
    }
  }
}

}  // namespace

int list_ir(const Request& request, NativeHost& host) {
  Program program(request, host);
  MutedHost muted(host);
  Runtime runtime(muted, built_in_dialects(), program.options());
  if (program.is_page()) {
    list(Page(runtime, program.read_next(), program.dialect()).inspect(), runtime, host);
    return 0;
  }
  const Interpreter interpreter(runtime, program.dialect()->name, program.file());
  std::vector<Procedure*> last;
  while (const SourcePtr source = program.read_next())
    last = interpreter.dialect().inspect(source, interpreter.scope());
  list(last, runtime, host);
  return 0;
}

}  // namespace lw
