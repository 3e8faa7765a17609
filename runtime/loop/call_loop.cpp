// The loop for WebAssembly, which has no addresses of labels. Each step holds a function to
// call. One `switch` over all the handlers takes clang many minutes to compile, and a browser optimises a function only
// for its next call, so a long run would stay in its first, slow form.
#include "runtime/loop/fast_path.hpp"
#include "runtime/loop/loop.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

/// Tells whether the loop goes on.
using Handler = bool (*)(LoopState&);

bool run(Op op, LoopState& state);

[[gnu::noinline]] bool run_declined(Op op, LoopState& state) {
  state.save();
  if (op == Op::Halt) return false;
  const std::optional<Op> instead = run_slow_path(*state.task, op);
  state.load();
  return !instead || run(*instead, state);
}

template <Op Single>
bool run_single(LoopState& state) {
  const Outcome outcome = run_fast_path<Single>(state);
  if (outcome == Outcome::Jumped) return true;
  return outcome == Outcome::Redirected ? run(state.redirection, state) : run_declined(Single, state);
}

template <Rule NumberRule, Op... Run>
bool run_together(LoopState& state) {
  return run_fast_paths<NumberRule, Run...>(state) == Outcome::Jumped || run(state.step->op, state);
}

using namespace op_names;  // NOLINT(google-build-using-namespace)
constexpr Handler handlers[] = {
#define LW_OP(name, ...) run_single<Op::name>,
#include "core/ir/instructions.def"
#define LW_SUPERINSTRUCTION(rule, ...) run_together<Rule::rule, __VA_ARGS__>,
#include "core/ir/superinstructions.def"
};

bool run(Op op, LoopState& state) { return handlers[static_cast<std::size_t>(op)](state); }

const void* handler_at(std::size_t index) { return reinterpret_cast<const void*>(handlers[index]); }

}  // namespace

void run_loop(Task& task) {
  LoopState state(task);
  while (reinterpret_cast<Handler>(const_cast<void*>(state.step->handler))(state)) continue;
  task.next = state.step;
}

const void* handler_of(Op op) { return handler_at(static_cast<std::size_t>(op)); }

const void* handler_of(const Superinstruction& superinstruction) {
  return handler_at(op_count + static_cast<std::size_t>(&superinstruction - superinstructions().data()));
}

}  // namespace lw
