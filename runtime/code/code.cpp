#include "runtime/code/code.hpp"

#include "core/ir/verifier.hpp"
#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/call_profile.hpp"
#include "runtime/code/linker.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"

namespace lw {

Procedure& Code::find_procedure(Scope& caller) {
  const bool is_foreign =
      home != nullptr && (&home->dialect != &caller.dialect || !home->dialect.semantics().runs_in_callers_scope());
  Scope& scope = is_foreign ? *home : caller;
  last_procedure = &(is_foreign_built_in(caller) ? built_into->semantics().spare_scope() : scope).procedure(*this);
  last_caller = &caller;
  return *last_procedure;
}

int Code::kept_depth(std::uint32_t index) {
  if (kept_depths_.empty()) kept_depths_ = kept_depths(ir);
  return kept_depths_[index];
}

std::string Code::describe() const {
  // By convention the last Return has the span of the whole code.
  const Span whole = ir.instructions.back().span;
  return whole ? std::string(whole.text().substr(0, 200)) : ir.name;
}

std::size_t Code::outside_bytes() const {
  std::size_t bytes = ir.instructions.capacity() * sizeof(Instruction);
  // Text that a program compiles has no name, and lives as long as its code. Each owner counts a share.
  for (const SourcePtr& source : ir.sources) {
    if (source->name().empty()) bytes += source->text().size() / static_cast<std::size_t>(source.use_count());
  }
  return bytes;
}

void Code::trace(Tracer& tracer) {
  const auto mark_operand = [&](const Instruction& instruction) {
    if (holds_alternative<Referent*>(instruction.operand))
      tracer.mark(static_cast<HeapObject*>(instruction.referent()));
  };
  std::for_each(ir.instructions.begin(), ir.instructions.end(), mark_operand);
  std::for_each(intrinsic.begin(), intrinsic.end(), mark_operand);
  tracer.mark(last_caller);
  tracer.mark(last_procedure);
  tracer.mark(home);
  tracer.mark(written_form);
  tracer.mark(prototype);
  if (thread) tracer.mark(&thread->memory);
}

Procedure* Procedure::make(Code& code, Scope& scope) {
  auto* procedure = scope.runtime.heap.make<Procedure>(code, scope);
  procedure->baseline = link_baseline(*procedure);
  scope.runtime.speculation().start_cold(*procedure);
  return procedure;
}

std::string Procedure::describe() const {
  const ThreadMap* thread = code.thread.get();
  return thread == nullptr || thread->addresses.empty() ? code.ir.name
                                                        : thread->memory.name_at(thread->addresses.back());
}

void Procedure::trace(Tracer& tracer) {
  tracer.mark(&code);
  tracer.mark(&scope);
  tracer.mark(baseline);
  tracer.mark(optimised);
  tracer.mark_all(hot_loops);
  for (const auto& [index, profile] : call_profiles) tracer.mark(profile);
}

Instruction push_instruction(Value constant) {
  switch (constant.type()) {
    case Type::Null: return {Op::PushNull};
    case Type::Undefined: return {Op::PushUndefined};
    case Type::Boolean: return {Op::PushBoolean, static_cast<std::int64_t>(constant.as<Boolean>())};
    case Type::Integer: return {Op::PushInteger, constant.as<std::int64_t>()};
    case Type::Real: return {Op::PushReal, constant.as<double>()};
    case Type::UnifiedNumber: return {Op::PushUnified, constant.as<UnifiedNumber>().value};
    default: return {Op::PushObject, constant.heap_object()};
  }
}

Value pushed_constant(const Instruction& push) {
  switch (push.op) {
    case Op::PushUndefined: return Undefined{};
    case Op::PushBoolean: return push.integer() != 0;
    case Op::PushInteger: return push.integer();
    case Op::PushReal: return push.real();
    case Op::PushUnified: return UnifiedNumber{push.real()};
    case Op::PushObject: return Value::of(static_cast<HeapObject*>(push.referent()));
    default: return Null{};
  }
}

}  // namespace lw
