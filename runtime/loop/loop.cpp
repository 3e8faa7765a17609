// Direct threading: each step holds the address of its handler, and each handler ends by jumping to
// the next one. The handlers are expanded from the lists of instructions and of superinstructions.
#include "runtime/loop/loop.hpp"

#include "runtime/loop/fast_path.hpp"
#include "runtime/loop/slow_path.hpp"

// A label for any run of up to four instructions, after the name of its rule.
#define LW_LABEL(...) LW_JOIN_NAMES(__VA_ARGS__, , , , , )
#define LW_JOIN_NAMES(a, b, c, d, e, ...) run_##a##b##c##d##e

// Moves all that leads to a label out of the handlers' way.
#ifdef __clang__
#define LW_COLD
#else
#define LW_COLD __attribute__((cold))
#endif

namespace lw {
namespace {

/// The addresses of labels exist only inside their function, so with no task it just gives its table.
/// Unless all its calls are inlined early, GCC keeps some windows in memory rather than in registers.
// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity): all expanded from lists
[[gnu::noinline]] LW_FLATTEN const void* const* thread(Task* task) {
  using namespace op_names;  // NOLINT(google-build-using-namespace)
  static const void* const handlers[] = {
#define LW_OP(name, ...) &&LW_LABEL(name),
#include "core/ir/instructions.def"
#define LW_SUPERINSTRUCTION(...) &&LW_LABEL(__VA_ARGS__),
#include "core/ir/superinstructions.def"
  };
  if (task == nullptr) return handlers;

  LoopState state(*task);
  Op declined = Op::Halt;
  goto* state.step->handler;

#define LW_OP(name, ...)                                                                     \
  LW_LABEL(name) : {                                                                         \
    const Outcome outcome = run_fast_path<Op::name>(state);                                  \
    if (outcome == Outcome::Jumped) [[likely]]                                               \
      goto* state.step->handler;                                                             \
    if (outcome == Outcome::Redirected) goto* handlers[static_cast<int>(state.redirection)]; \
    declined = Op::name;                                                                     \
    goto slow;                                                                               \
  }
#include "core/ir/instructions.def"

#define LW_SUPERINSTRUCTION(rule, ...)                                                \
  LW_LABEL(rule, __VA_ARGS__) : {                                                     \
    if (run_fast_paths<Rule::rule, __VA_ARGS__>(state) == Outcome::Jumped) [[likely]] \
      goto* state.step->handler;                                                      \
    goto one_by_one;                                                                  \
  }
#include "core/ir/superinstructions.def"

one_by_one:
  LW_COLD;
  goto* handlers[static_cast<int>(state.step->op)];

slow:
  LW_COLD;
  state.save();
  if (declined == Op::Halt) {
    task->next = state.step;
    return nullptr;
  }
  const std::optional<Op> instead = run_slow_path(*task, declined);
  state.load();
  goto*(instead ? handlers[static_cast<int>(*instead)] : state.step->handler);
}

}  // namespace

void run_loop(Task& task) { thread(&task); }

const void* handler_of(Op op) { return thread(nullptr)[static_cast<std::size_t>(op)]; }

const void* handler_of(const Superinstruction& superinstruction) {
  return thread(nullptr)[op_count + static_cast<std::size_t>(&superinstruction - superinstructions().data())];
}

}  // namespace lw
