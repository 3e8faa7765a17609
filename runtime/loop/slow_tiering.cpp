// From baseline code to optimised code, and back.
#include "runtime/code/call_profile.hpp"
#include "runtime/code/deoptimise.hpp"
#include "runtime/jit/jit.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/loop/slow_path.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

Retry note_callee(Task& task) {
  return static_cast<CallProfile*>(task.step->object)->note(task.pop()) ? deoptimise_and_invalidate(task) : done;
}

/// Its cache holds the shapes that lack the key. A dictionary may gain it, and keep its shape.
Retry test_for_lack(Task& task) {
  PropertyCache& cache = *task.step->property;
  const auto* object = task.pop().get_if<Object>();
  const bool lacks = object != nullptr && !object->has_own(*cache.key);
  if (lacks && object->shape()->is_shared()) cache.remember({object->shape(), Shape::absent});
  task.push(lacks);
  return done;
}

}  // namespace

CallSite& baseline_site(const Task& task) {
  const auto [procedure, index] = activation_of(*task.step);
  return *procedure->baseline_step(index)->site;
}

Retry deoptimise_and_invalidate(Task& task) {
  Routine& routine = *task.step->routine;
  deoptimise(task);
  task.runtime.speculation().invalidate(routine);
  return done;
}

Retry run_tiering_instruction(Task& task, Op op) {
  Step& step = *task.step;
  switch (op) {
    case Op::GuardType:
    case Op::GuardPrototype:
      baseline_site(task).is_polymorphic = true;  // So it will not get a guard again.
      return deoptimise_and_invalidate(task);
    case Op::NoteCallee: return note_callee(task);
    case Op::LacksProperty: return test_for_lack(task);
    case Op::Deoptimise: deoptimise(task); return done;
    case Op::CountCall: {
      Procedure& procedure = step.routine->procedure();
      task.runtime.speculation().optimise_procedure(procedure);
      task.next = procedure.entry;
      return done;
    }
    case Op::CountLoop:
      task.next = task.is_near_call_limit() ? step.target : task.runtime.speculation().on_stack_replacement(task, step);
      return done;
    case Op::WarmUp:
      task.runtime.jit().start_recording(*step.routine);
      task.next = task.step;
      return done;
    case Op::Record: return task.runtime.jit().record(task);
    case Op::RunMachineCode: return task.runtime.jit().run(task);
    default: return check_and_retry(task, op);
  }
}

}  // namespace lw
