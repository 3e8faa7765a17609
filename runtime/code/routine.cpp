#include "runtime/code/routine.hpp"

#include "runtime/code/code.hpp"
#include "runtime/jit/profile.hpp"

namespace lw {

Step* leave_machine_code(Step* step) { return step; }

const Instruction& Activation::instruction() const { return procedure->code.ir.instructions[index]; }

Origin Routine::origin_of(const Step& step) const {
  const auto index = static_cast<std::uint32_t>(index_of(step));
  return is_baseline() ? Origin{0, std::max(index, 1U) - 1} : histories[index].origin;
}

Activation Routine::activation(Origin origin) const {
  return {static_cast<Procedure*>(frames[origin.frame].procedure), origin.index};
}

std::size_t Routine::outside_bytes() const {
  return steps.size() * sizeof(Step) + sites.size() * sizeof(CallSite) + histories.size() * sizeof(History);
}

void Routine::trace(Tracer& tracer) {
  for (const CallSite& site : sites) site.trace(tracer);
  for (const InlineFrame& frame : frames) tracer.mark(static_cast<HeapObject*>(frame.procedure));
  for (const KeptQuote& kept : kept_quotes) tracer.mark(static_cast<HeapObject*>(kept.callee.procedure));
  tracer.mark_all(operands);
  tracer.mark_all(relies_on);
  tracer.mark(profile);
}

}  // namespace lw
