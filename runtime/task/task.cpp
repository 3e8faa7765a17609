#include "runtime/task/task.hpp"

#include <fmt/core.h>

#include "core/on_exit.hpp"
#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/code.hpp"
#include "runtime/code/deoptimise.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/inspect/observer.hpp"
#include "runtime/loop/loop.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/backtrace.hpp"
#include "runtime/values/fault.hpp"

namespace lw {
namespace {

constexpr std::size_t call_limit_margin = std::size_t{3} * max_inline_depth;

// Each takes some of the C++ stack.
constexpr int max_nested_runs = 200;

void run_step_by_step(Task& task) {
  Observer* observer = task.runtime.observer;
  while (task.next->op != Op::Halt) {
    task.step = task.next;
    if (observer != nullptr) observer->before_step(task);
    task.runtime.count_step();
    run_one_step(task);
  }
  task.step = task.next;
  if (observer != nullptr) observer->before_step(task);
}

}  // namespace

Task::Task(Runtime& owner) : step(owner.halt()), next(step + 1), runtime(owner), heap_(owner.heap) {
  frames.reserve(heap_, 1);
  *frames.top++ = {step, 0};
}

void Task::run(Function* function, Scope& caller) {
  run([&] { call(function, caller); });
}

void Task::run(const std::function<void()>& begin) {
  if (boundary.nesting == max_nested_runs) {
    throw Error{
        ErrorKind::Range,
        fmt::format("Call stack overflow: immediate words or listeners nest past the limit of {}.", max_nested_runs)};
  }
  stack.reserve(heap_, 0);
  kept.reserve(heap_, registers.size());
  const Boundary outer = boundary;
  Step* const outer_step = step;
  Step* const outer_next = next;
  const std::size_t outer_frames = frames.size();
  const std::size_t outer_kept = kept.size();
  const OnExit restore([&] {
    frames.top = frames.bottom + outer_frames;
    while (kept.size() > outer_kept) {
      const Kept& entry = *--kept.top;
      if (entry.kind == Kept::Kind::Register) registers.at(entry.index) = entry.value;
    }
    boundary = outer;
    step = outer_step;
    next = outer_next;
  });

  // The outer step becomes a frame, and its registers are kept, where backtraces and the collector see them.
  if (step != runtime.halt()) push_checked_frame(step);
  for (std::uint32_t index = 0; index < registers.size(); ++index)
    *kept.top++ = {registers.at(index), Kept::Kind::Register, index};
  boundary = {frames.size(), kept.size(), {}, outer.nesting + 1};
  step = runtime.halt();
  begin();
  resume();
}

void Task::run_on_own_stack(std::span<const Value> values, const std::function<void()>& begin) {
  const std::size_t start = stack.size();
  const std::size_t outer_depth = depth();
  const OnExit drop([&] {
    stack.top = stack.bottom + start;
    stack.floor = stack.top - outer_depth;
  });
  run([&] {
    boundary.own_stack = start;
    stack.floor = stack.top;
    for (const Value& value : values) push(value);
    begin();
  });
}

void Task::start(Procedure& procedure) {
  stack.reserve(heap_, 0);
  step = runtime.halt();
  call(procedure);
}

void Task::resume() {
  run_guarded(runtime.options.limits.steps || runtime.observer != nullptr ? run_step_by_step : run_loop);
}

void Task::run_next_step() {
  try {
    run_one_step(*this);
  } catch (Error& error) {
    recover(error);
  }
}

bool Task::is_finished() const { return frames.size() == boundary.frames; }

void Task::run_guarded(void (*execute)(Task&)) {
  while (true) {
    try {
      execute(*this);
      return;
    } catch (Error& error) {
      recover(error);
    } catch (const std::bad_alloc&) {
      Error error{ErrorKind::Limit, "Out of memory: the system has no more to give."};
      recover(error);
    }
  }
}

bool Task::hand_to_handler(Error& error) {
  unfold_inlined_calls(*this, step->routine->origin_of(*step));
  if (!error.place) error.place = current_span(*this);
  if (!error.can_be_caught() || !has_handler()) return false;
  raise(heap_.make<Fault>(std::move(error)));
  return true;
}

void Task::recover(Error& error) {
  if (hand_to_handler(error)) {
    if (heap_.wants_collection()) runtime.collect(this);
    return;
  }
  explain(error, *this);
  if (runtime.observer != nullptr) runtime.observer->before_failure(*this, error);
  unwind(false);
  drop_frames_above(boundary.frames);
  step = runtime.halt();
  next = step + 1;
  throw std::move(error);
}

void Task::raise(Fault* fault) {
  if (!has_handler()) throw Error(fault->error);
  step = next = unwind(true);
  push(fault);
}

bool Task::has_handler() const {
  return std::any_of(std::reverse_iterator(kept.top), std::reverse_iterator(kept.bottom + boundary.kept),
                     [](const Kept& entry) { return entry.kind == Kept::Kind::Handler; });
}

Step* Task::unwind(bool stop_at_handler) {
  while (kept.size() > boundary.kept) {
    const Kept entry = *--kept.top;
    // A stack that has hit the memory limit cannot take its hidden values back.
    if (entry.kind == Kept::Kind::Hidden && (stop_at_handler || stack.has_room())) push(entry.value);
    if (entry.kind == Kept::Kind::Register) registers.at(entry.index) = entry.value;
    if (entry.kind == Kept::Kind::Cleanup) static_cast<Cleanup*>(entry.value.as<Handle*>())->undo(*this);
    if (entry.kind == Kept::Kind::Handler && stop_at_handler) {
      drop_frames_above(entry.index);
      return entry.value.raw().as<Step*>();
    }
  }
  return nullptr;
}

void Task::drop_frames_above(std::size_t count) {
  for (; frames.size() > count; --frames.top) {
    const Step& call = *frames.from_top(0).call;
    if (&call == runtime.halt()) continue;
    const Instruction& made = activation_of(call).instruction();
    if (made.op == Op::EnterThread) static_cast<Thread*>(made.referent())->memory.drop_returns_through(made.immediate);
  }
}

void Task::call(Function* function, Scope& caller) {
  for (const Value& captured : function->captured()) push(captured);
  call(function->code->procedure_for(caller));
}

void Task::call(Function* function) { call(function, scope()); }

void Task::call(Procedure& procedure) {
  push_checked_frame(step);
  next = is_near_call_limit() ? procedure.baseline_step(0) : procedure.entry;
}

void Task::tail_call(Function* function) {
  for (const Value& captured : function->captured()) push(captured);
  const Procedure& procedure = function->code->at_home();
  next = is_near_call_limit() ? procedure.baseline_step(0) : procedure.entry;
}

void Task::push_checked_frame(Step* call) {
  const Limits& limits = runtime.options.limits;
  if (call_depth() + call->inline_depth >= limits.call_depth) throw call_stack_overflow(limits);
  // There are never more frames than calls, so room for a frame for each call is always enough.
  frames.reserve(heap_, call_depth() + 1 + call_limit_margin - frames.size());
  fast_call_depth = std::min(static_cast<std::size_t>(frames.limit - frames.bottom), limits.call_depth);
  fast_call_depth -= std::min(fast_call_depth, call_limit_margin);
  push_frame(call);
}

void Task::swap_calls(FrameStack& other_frames, KeptStack& other_kept) {
  other_frames.reserve(heap_, other_frames.from_top(0).depth + 1 + call_limit_margin - other_frames.size());
  // Calls that were once far deeper must not take all that room with them.
  frames.trim(call_depth() + 1 + call_limit_margin);
  kept.trim(0);
  frames.swap(other_frames);
  kept.swap(other_kept);
  fast_call_depth = 0;
}

bool Task::is_near_call_limit() const { return call_depth() + call_limit_margin > runtime.options.limits.call_depth; }

Scope& Task::inlined_scope() const { return activation_of(*step).procedure->scope; }

std::size_t Task::hide_stack() {
  const std::size_t hidden = depth();
  stack.floor = stack.top;
  return hidden;
}

void Task::reveal_stack(std::size_t hidden) {
  stack.top = stack.floor;
  // Code that was waiting may get here after Interpreter::recover_stack has revealed everything.
  stack.floor -= std::min(hidden, static_cast<std::size_t>(stack.floor - stack.bottom));
}

bool Task::underflow_empties_stack() const {
  return step == runtime.halt() || scope().dialect.semantics().underflow_empties_stack();
}

void Task::underflow() {
  if (underflow_empties_stack()) stack.top = stack.floor;
  throw Error{ErrorKind::Range, "Stack underflow."};
}

void Task::wrong_type(Type expected, Value found) const {
  const Dialect& dialect = scope().dialect;
  throw Error{ErrorKind::Type, fmt::format("Expected {}, got {} instead.", dialect.semantics().name_of(expected),
                                           dialect.semantics().name_of(found.type()))};
}

void Task::trace(Tracer& tracer) {
  tracer.mark_all(stack.items());
  tracer.mark_all(registers);
  for (const Kept& entry : kept.items()) entry.trace(tracer);
  tracer.mark(step->routine);
  tracer.mark(next->routine);
  tracer.mark(machine_caller);
  for (const Frame& frame : frames.items()) tracer.mark(frame.call->routine);
}

}  // namespace lw
