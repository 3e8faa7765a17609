// Composes the fast paths of instructions into one handler.
#pragma once

#include "runtime/loop/allocating.hpp"
#include "runtime/loop/fast_cells.hpp"
#include "runtime/loop/fast_collections.hpp"
#include "runtime/loop/fast_control.hpp"
#include "runtime/loop/fast_functions.hpp"
#include "runtime/loop/fast_kept.hpp"
#include "runtime/loop/fast_logic.hpp"
#include "runtime/loop/fast_numbers.hpp"
#include "runtime/loop/fast_registers.hpp"
#include "runtime/loop/fast_stack.hpp"

namespace lw {

/// An instruction without a fast path always takes the slow path.
template <Op Slow>
LW_INLINE Outcome attempt(Is<Slow>, Window& /*w*/) {
  return Outcome::Declined;
}

/// What has changed more than the data stack cannot be taken back, so it must not be run again.
constexpr bool can_repeat(Op op) { return info(op).flow == Flow::Pure || info(op).flow == Flow::Jump; }

constexpr bool is_quicker_on_integers(Op op) {
  const bool compares = info(op).family == Family::Number && info(op).outputs().from_top(0) == "flag";
  return compares || op == Op::Add || op == Op::Subtract || op == Op::Multiply || op == Op::Equal || op == Op::NotEqual;
}

/// How far a run of instructions reaches on the stacks, worked out from their declared effects.
struct Reach {
  int below = 0;              // Values needed on the data stack.
  int above = 0;              // The most that it grows by.
  bool stores_above = false;  // Otherwise what it grows by stays in the window.
  bool keeps = false;

  constexpr Reach(std::initializer_list<Op> run) {
    int height = 0;
    for (const Op op : run) {
      height -= info(op).inputs().count();
      below = std::max(below, -height);
      height += info(op).outputs().count();
      above = std::max(above, height);
      stores_above = stores_above || (height > 0 && !can_repeat(op));
      keeps = keeps || info(op).kept_change > 0;
    }
    stores_above = stores_above || height > 0;
  }
};

template <Op First, Op... Rest>
LW_INLINE Outcome attempt_all(Window& w) {
  const Outcome outcome = attempt(Is<First>{}, w);
  if (outcome != Outcome::Next) return outcome;
  ++w.step;
  if constexpr (sizeof...(Rest) == 0 || !can_repeat(First)) w.commit(w.step);
  if constexpr (sizeof...(Rest) == 0) {
    return Outcome::Jumped;
  } else {
    return attempt_all<Rest...>(w);
  }
}

template <Op... Run>
LW_INLINE Outcome attempt_with(LoopState& state, Numbers numbers) {
  Window window(state, numbers);
  const Outcome outcome = attempt_all<Run...>(window);
  state = window.committed();
  return outcome;
}

/// After Declined, the state is at the first instruction that has not taken effect.
template <Rule NumberRule, Op... Run>
LW_INLINE Outcome run_fast_paths(LoopState& state) {
  constexpr Reach reach{Run...};
  static_assert(reach.below + reach.above <= Window::max_held || sizeof...(Run) == 1);
  const Task& task = *state.task;
  if (rarely(reach.below > 0 && state.top < task.stack.floor + reach.below)) return Outcome::Declined;
  if (rarely(reach.stores_above && state.top >= task.stack.limit)) return Outcome::Declined;
  if (rarely(reach.keeps && !task.kept.has_room())) return Outcome::Declined;
  if constexpr (NumberRule == Rule::Strict && (is_quicker_on_integers(Run) || ...)) {
    const Step* first = state.step;
    const Outcome outcome = attempt_with<Run...>(state, Numbers::Integers);
    if (usually(outcome != Outcome::Declined) || state.step != first) return outcome;
  }
  return attempt_with<Run...>(state, NumberRule == Rule::Strict ? Numbers::IntegersAndReals : Numbers::Unified);
}

/// One instruction, by whatever rule its step carries.
template <Op Single>
LW_INLINE Outcome run_fast_path(LoopState& state) {
  constexpr bool has_rule = info(Single).rule == RuleKind::Numbers;
  const Outcome outcome = has_rule && state.step->rule == Rule::UnifiedNumbers
      ? run_fast_paths < has_rule ? Rule::UnifiedNumbers : Rule::Strict,
                Single > (state) : run_fast_paths<Rule::Strict, Single>(state);
  if constexpr (info(Single).takes_fallback_word()) {
    if (outcome == Outcome::Declined && state.step->fallback == Fallback::Word) {
      state.redirection = Op::CallNative;
      return Outcome::Redirected;
    }
  }
  return outcome;
}

}  // namespace lw
