// The loop for WebAssembly, which has no addresses of labels, and for the sanitizers. Each step holds a function to
// call. One `switch` over all the handlers takes clang many minutes to compile, and a browser optimises a function only
// for its next call, so a long run would stay in its first, slow form.
#include "runtime/loop/loop.hpp"
#include "runtime/loop/quick.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

/// Tells whether the loop goes on.
using Handler = bool (*)(Registers&);

bool run(Op op, Registers& registers);

[[gnu::noinline]] bool run_declined(Op op, Registers& registers) {
  registers.save();
  if (op == Op::Halt) return false;
  const std::optional<Op> instead = run_slowly(*registers.task, op);
  registers.load();
  return !instead || run(*instead, registers);
}

template <Op Single>
bool run_single(Registers& registers) {
  const Outcome outcome = run_quickly<Single>(registers);
  if (outcome == Outcome::Jumped) return true;
  return outcome == Outcome::Redirected ? run(registers.redirection, registers) : run_declined(Single, registers);
}

template <Op... Fused>
bool run_fused(Registers& registers) {
  return run_quickly<Fused...>(registers) == Outcome::Jumped || run(registers.step->op, registers);
}

using namespace op_names;  // NOLINT(google-build-using-namespace)
constexpr Handler handlers[] = {
#define LW_OP(name, ...) run_single<Op::name>,
#include "core/ir/instructions.def"
#define LW_FUSE(...) run_fused<__VA_ARGS__>,
#include "core/ir/fusions.def"
};

bool run(Op op, Registers& registers) { return handlers[static_cast<std::size_t>(op)](registers); }

const void* handler_at(std::size_t index) { return reinterpret_cast<const void*>(handlers[index]); }

}  // namespace

void run_loop(Task& task) {
  Registers registers(task);
  while (reinterpret_cast<Handler>(const_cast<void*>(registers.step->handler))(registers)) continue;
  task.next = registers.step;
}

const void* handler_of(Op op) { return handler_at(static_cast<std::size_t>(op)); }

const void* handler_of(const Fusion& fusion) {
  return handler_at(op_count + static_cast<std::size_t>(&fusion - fusions().data()));
}

}  // namespace lw
