// Calls that need more room or an exact check of the depth, throwing, and waiting.
#include "runtime/events/waiting.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

Retry call_chosen_quote(Task& task, bool has_two) {
  Function* last = task.pop<Function*>();
  Function* first = has_two ? task.pop<Function*>() : last;
  if (task.pop<bool>()) {
    task.call(first);
  } else if (has_two) {
    task.call(last);
  }
  return done;
}

}  // namespace

Retry run_call_instruction(Task& task, Op op) {
  const Step& step = *task.step;
  switch (op) {
    case Op::Call: task.call(task.pop<Function*>()); return done;
    case Op::CallIf:
    case Op::CallEither: return call_chosen_quote(task, op == Op::CallEither);
    case Op::CallKept:
      task.push(task.kept.from_top(static_cast<std::size_t>(step.immediate)).value);
      task.call(task.pop<Function*>());
      return done;
    case Op::CallProcedure: task.call(*step.procedure); return done;
    case Op::Throw: task.raise(task.pop<Fault*>()); return done;
    case Op::Await: await_top(task); return done;
    default: return check_and_retry(task, op);
  }
}

}  // namespace lw
