// Composes the fast paths of instructions into one handler.
#pragma once

#include "runtime/loop/fast_cells.hpp"
#include "runtime/loop/fast_control.hpp"
#include "runtime/loop/fast_doubles.hpp"
#include "runtime/loop/fast_kept.hpp"
#include "runtime/loop/fast_numbers.hpp"
#include "runtime/loop/fast_objects.hpp"
#include "runtime/loop/fast_shortcuts.hpp"
#include "runtime/loop/fast_stack.hpp"

namespace lw {

/// An instruction without a fast path always takes the slow path.
template <Op Slow>
LW_INLINE Outcome attempt(Is<Slow>, Window& /*w*/) {
  return Outcome::Declined;
}

/// What has changed more than the data stack cannot be taken back, so it must not be run again.
constexpr bool can_repeat(Op op) { return info(op).flow == Flow::Pure || info(op).flow == Flow::Jump; }

/// How far a run of instructions reaches on the stacks, worked out from their declared effects.
struct Reach {
  int below = 0;              // Values needed on the data stack.
  int above = 0;              // The most that it grows by.
  bool stores_above = false;  // Otherwise what it grows by stays in the window.
  bool keeps = false;
  bool computes = false;

  constexpr Reach(std::initializer_list<Op> run) {
    int height = 0;
    for (const Op op : run) {
      height -= info(op).inputs().count();
      below = std::max(below, -height);
      height += info(op).outputs().count();
      above = std::max(above, height);
      stores_above = stores_above || (height > 0 && !can_repeat(op));
      keeps = keeps || info(op).kept_change > 0;
      computes = computes || (op >= Op::Add && op <= Op::Multiply) || (op >= Op::Less && op <= Op::NotEqual);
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

/// After Declined, the registers are at the first instruction that has not taken effect.
template <Op... Run>
LW_INLINE Outcome run_fast_path(LoopState& state) {
  constexpr Reach reach{Run...};
  static_assert(reach.below + reach.above <= Window::max_held || sizeof...(Run) == 1);
  const Task& task = *state.task;
  if (rarely(reach.below > 0 && state.top < task.stack.floor + reach.below)) return Outcome::Declined;
  if (rarely(reach.stores_above && state.top >= task.stack.limit)) return Outcome::Declined;
  if (rarely(reach.keeps && !task.kept.has_room())) return Outcome::Declined;
  if constexpr (reach.computes) {
    const Step* first = state.step;
    const Outcome outcome = attempt_with<Run...>(state, Numbers::Integers);
    if (usually(outcome != Outcome::Declined) || state.step != first) return outcome;
  }
  return attempt_with<Run...>(state, Numbers::Any);
}

}  // namespace lw
