// How the fast path of an instruction sees the task.
//
// A fast path handles the common case, and declines anything else for slow_path.cpp. It pops and
// pushes through a Window, which holds the values back in local variables until `commit`. So
// declining leaves no trace, and within a superinstruction the C++ compiler hands values from one to
// the next in registers.
//
// The rules: a fast path never allocates or throws, except inside `call_native`. It makes all its
// checks before it changes anything but the window. It need not check the stacks' depth or room,
// which `run_fast_path` has done from its declared effect.
#pragma once

#include "runtime/runtime.hpp"
#include "runtime/task/task.hpp"

namespace lw {

/// Names the instruction that an overload of `attempt` is for.
template <Op>
struct Is {};

enum class Outcome {
  Next,        // Go on with the following step.
  Jumped,      // The window has been committed, and has the step to go on at.
  Declined,    // Nothing has happened since the last commit.
  Redirected,  // Run the instruction `LoopState::redirection` in this step's place.
};

// Tell the compiler which way to lay a branch out.
LW_INLINE bool usually(bool condition) { return __builtin_expect(static_cast<long>(condition), 1) != 0; }
LW_INLINE bool rarely(bool condition) { return __builtin_expect(static_cast<long>(condition), 0) != 0; }

LW_INLINE Outcome next_if(bool handled) { return usually(handled) ? Outcome::Next : Outcome::Declined; }

/// What the loop keeps in machine registers, and writes back to the task before others look.
struct LoopState {
  LW_INLINE explicit LoopState(Task& running) : task(&running), step(running.next), top(running.stack.top) {}

  LW_INLINE void save() const {
    task->step = step;
    task->next = step + 1;
    task->stack.top = top;
  }
  /// This is the safepoint: between two instructions, all that is alive can be reached from the task.
  LW_INLINE void load() {
    if (rarely(task->heap().wants_collection())) task->runtime.collect(task);
    step = task->next;
    top = task->stack.top;
  }

  Task* task;
  Step* step;
  Value* top;
  Op redirection = Op::Halt;
};

/// The numbers that a handler takes. One for integers and reals is compiled twice: its first try takes only integers,
/// and so has no branch but those that give up.
enum class Numbers { Integers, IntegersAndReals, Unified };

class Window {
 public:
  LW_INLINE Window(const LoopState& state, Numbers expected)
      : task(*state.task), step(state.step), numbers(expected), state_(state) {}

  [[nodiscard]] LW_INLINE LoopState committed() const { return state_; }

  LW_INLINE RawValue pop() {
    if (held_count_ == 0) return (state_.top - ++taken_count_)->raw();
    const RawValue top = first_;
    first_ = second_;
    second_ = third_;
    third_ = fourth_;
    --held_count_;
    return top;
  }
  [[nodiscard]] LW_INLINE RawValue peek(std::ptrdiff_t depth = 0) const {
    if (depth >= held_count_) return (state_.top - taken_count_ - 1 - (depth - held_count_))->raw();
    if (depth < 2) return depth == 0 ? first_ : second_;
    return depth == 2 ? third_ : fourth_;
  }
  LW_INLINE Outcome push(RawValue value) {
    fourth_ = third_;
    third_ = second_;
    second_ = first_;
    first_ = value;
    ++held_count_;
    return Outcome::Next;
  }

  LW_INLINE Outcome replace_two(RawValue result) {
    pop();
    pop();
    return push(result);
  }
  LW_INLINE Outcome push_count(std::uint64_t count) {
    const auto whole = static_cast<std::int64_t>(count);
    return push(numbers == Numbers::Unified ? RawValue::of(double_type(), static_cast<double>(whole))
                                            : RawValue::integer(whole));
  }
  [[nodiscard]] LW_INLINE Type double_type() const {
    return numbers == Numbers::Unified ? Type::UnifiedNumber : Type::Real;
  }

  /// Makes all that has happened so far real, with `next` as the step to go on at.
  LW_INLINE void commit(Step* next) {
    Value* top = state_.top - taken_count_ + held_count_;
    if (held_count_ > 3) top[-4].set(fourth_);
    if (held_count_ > 2) top[-3].set(third_);
    if (held_count_ > 1) top[-2].set(second_);
    if (held_count_ > 0) top[-1].set(first_);
    held_count_ = taken_count_ = 0;
    state_.top = top;
    state_.step = next;
  }

  /// For an instruction that counts its inputs. It commits what came before, and gives the task's own top.
  LW_INLINE Value*& open_stack() {
    commit(step);
    return state_.top;
  }

  LW_INLINE Outcome jump(Step* target) {
    commit(target);
    return Outcome::Jumped;
  }
  /// For a jump that is always taken, which a superinstruction can follow.
  LW_INLINE Outcome continue_at(Step* target) {
    step = target - 1;
    return Outcome::Next;
  }
  LW_INLINE Outcome redirect(Op op) {
    state_.redirection = op;
    return Outcome::Redirected;
  }

  [[nodiscard]] LW_INLINE bool is_interrupted() const {
    return task.runtime.is_interrupted.load(std::memory_order_relaxed);
  }
  [[nodiscard]] LW_INLINE std::size_t depth() const {
    return static_cast<std::size_t>(state_.top - taken_count_ + held_count_ - task.stack.floor);
  }
  [[nodiscard]] LW_INLINE bool is_empty() const { return depth() == 0; }
  [[nodiscard]] LW_INLINE bool has_room() const { return state_.top < task.stack.limit; }
  [[nodiscard]] LW_INLINE bool has_room(std::size_t count) const {
    return task.stack.limit - state_.top >= static_cast<std::ptrdiff_t>(count);
  }
  [[nodiscard]] LW_INLINE bool can_call() const {
    return usually(task.call_depth() < task.fast_call_depth) && usually(!is_interrupted());
  }
  [[nodiscard]] LW_INLINE Kept& kept() const { return task.kept.from_top(static_cast<std::size_t>(step->immediate)); }

  LW_INLINE Outcome call(const Procedure& procedure) {
    task.push_frame(step);
    return jump(procedure.entry);
  }

  LW_INLINE Outcome call_native(NativeFunction native) {
    commit(step);
    state_.save();
    native(task);
    state_.load();
    return Outcome::Jumped;
  }

  static constexpr int max_held = 4;

  Task& task;
  Step* step;  // Of the instruction being attempted.
  Numbers numbers;

 private:
  LoopState state_;
  // Pushed since the last commit, from the top down. Not an array, so that they surely become registers.
  RawValue first_, second_, third_, fourth_;
  int held_count_ = 0;
  int taken_count_ = 0;  // Popped from the task's stack since the last commit.
};

}  // namespace lw
