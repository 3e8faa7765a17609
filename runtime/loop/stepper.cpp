// The same instructions as in loop.cpp, run one at a time. Normal runs pay nothing for it.
#include "runtime/loop/fast_path.hpp"
#include "runtime/loop/loop.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

using FastPath = Outcome (*)(LoopState&);

constexpr FastPath fast_paths[] = {
#define LW_OP(name, ...) run_fast_path<Op::name>,
#include "core/ir/instructions.def"
};

}  // namespace

void run_one_step(Task& task) {
  LoopState state(task);
  for (std::optional<Op> op = state.step->op; op && op != Op::Halt;) {
    const Outcome outcome = fast_paths[static_cast<std::size_t>(*op)](state);
    if (outcome == Outcome::Jumped) break;
    if (outcome == Outcome::Redirected) {
      op = state.redirection;
      continue;
    }
    state.save();
    op = run_slow_path(task, *op);
    state.load();
  }
  task.step = task.next = state.step;
  task.stack.top = state.top;
}

}  // namespace lw
