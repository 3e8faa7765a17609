#include "runtime/lookup/meaning.hpp"

#include "runtime/code/code.hpp"

namespace lw {

Meaning Meaning::calling(Function* function, Scope& caller) {
  if (function->instruction)
    return {.kind = Kind::Instruction, .instruction = *function->instruction, .value = function};
  if (function->native != nullptr && !function->code->is_foreign_built_in(caller))
    return {.kind = Kind::Native, .value = function, .native = function->native};
  if (!function->captured().empty()) return {.kind = Kind::Closure, .value = function};
  return {.kind = Kind::Procedure, .value = function, .procedure = &function->code->procedure_for(caller)};
}

void Meaning::trace(Tracer& tracer) const {
  tracer.mark(value);
  tracer.mark(procedure);
}

}  // namespace lw
