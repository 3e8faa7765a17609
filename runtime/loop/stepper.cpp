// The same instructions as in loop.cpp, run one at a time. Normal runs pay nothing for it.
#include "runtime/loop/loop.hpp"
#include "runtime/loop/quick.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

using Handler = Outcome (*)(Registers&);

constexpr Handler handlers[] = {
#define LW_OP(name, ...) run_quickly<Op::name>,
#include "core/ir/instructions.def"
};

}  // namespace

void run_one_step(Task& task) {
  Registers registers(task);
  for (std::optional<Op> op = registers.step->op; op && op != Op::Halt;) {
    const Outcome outcome = handlers[static_cast<std::size_t>(*op)](registers);
    if (outcome == Outcome::Jumped) break;
    if (outcome == Outcome::Redirected) {
      op = registers.redirection;
      continue;
    }
    registers.save();
    op = run_slowly(task, *op);
    registers.load();
  }
  task.step = task.next = registers.step;
  task.stack.top = registers.top;
}

}  // namespace lw
