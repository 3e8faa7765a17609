#include "runtime/code/deoptimise.hpp"

#include "runtime/cells/cell_memory.hpp"

namespace lw {
namespace {

/// An inlined thread has saved no return address, but may have put items of its own on the return
/// stack. Its address belongs under those.
void insert_return_address(const Instruction& call, int items_above) {
  static_cast<Thread*>(call.referent())->memory.insert_return(call.immediate, items_above);
}

}  // namespace

void unfold_inlined_calls(Task& task, Origin origin) {
  const Routine& routine = *task.step->routine;
  if (routine.is_baseline()) return;

  std::vector<Step*> calls;
  int items_above = 0;
  for (Origin inner = origin; inner.frame != 0; inner = routine.frames[inner.frame].caller) {
    const Activation caller = routine.activation(routine.frames[inner.frame].caller);
    const Op op = caller.instruction().op;
    if (op == Op::CallThread || op == Op::EnterThread) {
      items_above += routine.activation(inner).procedure->code.thread->return_depths[inner.index];
      insert_return_address(caller.instruction(), items_above++);
    }
    if (op != Op::CallThread) calls.push_back(caller.procedure->baseline_step(caller.index));
  }
  for (; !calls.empty(); calls.pop_back()) task.push_frame(calls.back());
  task.step = routine.activation(origin).procedure->baseline_step(origin.index);
}

void deoptimise(Task& task) {
  const Routine& routine = *task.step->routine;
  const bool was_overtaken = routine.is_invalidated && !routine.is_baseline();
  const Origin resume =
      was_overtaken ? routine.histories[routine.index_of(*task.step)].after_previous : routine.resume_of(*task.step);
  const Activation at = routine.activation(resume);
  unfold_inlined_calls(task, resume);
  task.next = task.step;
  // A thread's baseline code may be outdated too. Its memory is the truth.
  if (const ThreadMap* thread = at.procedure->code.thread.get())
    task.next = thread->memory.entry(thread->addresses[at.index]);
}

}  // namespace lw
