// One line of execution. All its state is here, none on the C++ stack, so it can stop after any
// instruction and go on later.
#pragma once

#include <functional>

#include "core/error.hpp"
#include "runtime/cells/cell.hpp"
#include "runtime/code/routine.hpp"
#include "runtime/task/stack.hpp"
#include "runtime/values/number.hpp"

namespace lw {

/// A value that a running word holds, and what an error does with it on the way out.
struct Kept {
  enum class Kind : std::uint32_t {
    Plain,     // Nothing.
    Hidden,    // Puts it back on the data stack.
    Cleanup,   // Runs it.
    Register,  // Puts it back in its register.
    Handler,   // Stops here. The value is the step to go on at.
  };

  void trace(Tracer& tracer) const {
    if (kind == Kind::Handler) tracer.mark(value.raw().as<Step*>()->routine);
    tracer.mark(value);
  }

  Value value;
  Kind kind;
  std::uint32_t index;  // The next element of an array, a register, or a handler's count of frames.
};

/// State that lasts for the extent of a call, and that the code it calls inherits.
enum class Register : std::uint8_t { Environment, Locals, Selection };
using RegisterValues = std::array<Value, 3>;

struct Frame {
  Step* call;
  /// How many calls are running, with this one. It counts those that were inlined and have no frame,
  /// so the limit on depth falls at the same place with and without the optimiser.
  std::uint32_t depth;
  /// A wait has found that no call from here down detaches, so the next wait need look no further.
  bool is_known_attached = false;
};

using DataStack = Stack<Value, 8>;
using FrameStack = Stack<Frame, 1>;
using KeptStack = Stack<Kept, 4>;

/// Something that must be undone if an error passes.
class Cleanup : public Handle {
 public:
  virtual void undo(Task& task) = 0;
};

class Task final : public HeapObject {
 public:
  explicit Task(Runtime& owner);

  /// Runs the function to its end, or until it waits. An error that it does not catch is thrown.
  /// A native word may use this to run code at compile time, to a bounded depth.
  void run(Function* function, Scope& caller);
  /// The same for whatever `begin` makes the task do, on top of a frame that returns to a Halt.
  void run(const std::function<void()>& begin);
  /// The same, on a stack of its own that starts with these values and is dropped afterwards.
  void run_on_own_stack(std::span<const Value> values, const std::function<void()>& begin);
  /// Has the procedure run on the next `resume` or `run_next_step`.
  void start(Procedure& procedure);
  void resume();
  /// Runs exactly one instruction.
  void run_next_step();
  [[nodiscard]] bool is_finished() const;

  // For native words. Each pop checks for underflow, and a value of the wrong type stays.
  LW_INLINE void push(Value value) {
    if (!stack.has_room()) stack.reserve(heap(), 1);
    stack.top++->set(value.raw());
  }
  template <class T = Value>
  LW_INLINE T pop();
  [[nodiscard]] Value top() const { return depth() == 0 ? Value() : Value(stack.from_top(0).raw()); }
  [[nodiscard]] std::size_t depth() const { return static_cast<std::size_t>(stack.top - stack.floor); }
  /// The top `count` values, which must exist.
  [[nodiscard]] std::span<Value> top_values(std::size_t count) const { return {stack.top - count, count}; }
  /// Moves the top `count` values into an array.
  LW_INLINE Array* pop_array(std::uint64_t count, Mutability mutability = Mutability::Immutable) {
    require(count);
    Array* array = Array::make(heap(), top_values(static_cast<std::size_t>(count)), mutability);
    stack.top -= count;
    return array;
  }
  /// Throws the underflow error unless the stack holds this many values. Most dialects empty it first.
  LW_INLINE void require(std::uint64_t count) {
    if (depth() < count) underflow();
  }
  /// For a word that will pop this many one by one. Where an underflow keeps the stack, it must come before the first.
  LW_INLINE void foresee_pops(std::size_t count) {
    if (depth() < count && !underflow_empties_stack()) underflow();
  }
  [[noreturn]] void wrong_type(Type expected, Value found) const;

  /// Puts all that is on the stack out of reach, and gives the count.
  std::size_t hide_stack();
  /// Drops all that is within reach, and brings back this many hidden values.
  void reveal_stack(std::size_t hidden);

  /// The call starts once the current instruction has ended.
  void call(Function* function);
  /// The same, as though from code in this scope.
  void call(Function* function, Scope& caller);
  void call(Procedure& procedure);
  /// The same, in place of the running call, which must hold no kept values. The function must have an arity.
  void tail_call(Function* function);
  /// There must be room for it.
  void push_frame(Step* call) {
    const std::uint32_t new_depth = frames.from_top(0).depth + call->inline_depth + 1;
    *frames.top++ = {call, new_depth};
  }
  /// Checks the depth, and adds a frame that returns to the step after `call`.
  void push_checked_frame(Step* call);
  /// Trades the frames and the kept stack for others, in amortised constant time.
  void swap_calls(FrameStack& other_frames, KeptStack& other_kept);
  /// Hands the error to the innermost handler, or throws it if there is none.
  void raise(Fault* fault);

  /// The same for an error of the running step. Tells whether there is a handler that can catch it. It never collects.
  bool hand_to_handler(Error& error);

  Value& in(Register which) { return registers.at(static_cast<std::size_t>(which)); }
  /// Of the running code.
  [[nodiscard]] Scope& scope() const {
    return step->routine->only_scope != nullptr ? *step->routine->only_scope : inlined_scope();
  }
  [[nodiscard]] Heap& heap() const { return heap_; }
  [[nodiscard]] std::size_t call_depth() const { return frames.from_top(0).depth; }
  /// So close that inlined calls, which do not check the depth, might pass the limit unnoticed.
  [[nodiscard]] bool is_near_call_limit() const;

  /// Visits each running call from the innermost, inlined or not, for as long as `visit` gives true.
  template <class Visit>
  void for_each_activation(Visit visit) const;

  [[nodiscard]] std::size_t outside_bytes() const override { return stack.bytes() + frames.bytes() + kept.bytes(); }
  void trace(Tracer& tracer) override;

  DataStack stack;
  FrameStack frames;                // The first is a placeholder of depth 0.
  std::size_t fast_call_depth = 0;  // Below it, a call needs neither more memory nor an exact check.
  KeptStack kept;
  Step* step = nullptr;  // The one that is running.
  Step* next = nullptr;
  RegisterValues registers;
  Runtime& runtime;
  /// That of the last thread to call or return. Finding it through the step would make each return wait for the one
  /// before.
  CellMemory* recent_memory = nullptr;

  /// Machine code that has called C++ must outlive that call, wherever the task has gone meanwhile.
  Routine* machine_caller = nullptr;

  /// Where the innermost `run` began. Errors and waiting reach no further.
  struct Boundary {
    std::size_t frames = 1;
    std::size_t kept = 0;
    std::optional<std::size_t> own_stack = {};  // Where it starts, if the run has one.
    int nesting = 0;
  };
  Boundary boundary;

 private:
  [[noreturn]] void underflow();
  [[nodiscard]] bool underflow_empties_stack() const;
  [[nodiscard]] Scope& inlined_scope() const;
  void run_guarded(void (*execute)(Task&));
  void recover(Error& error);
  [[nodiscard]] bool has_handler() const;
  /// Undoes kept values down to the innermost handler, or all of them. Gives the handler's step.
  Step* unwind(bool stop_at_handler);
  void drop_frames_above(std::size_t count);

  Heap& heap_;
};

template <class T>
LW_INLINE T Task::pop() {
  require(1);
  const Value value = stack.from_top(0).raw();
  if constexpr (std::is_same_v<T, Value>) {
    --stack.top;
    return value;
  } else if constexpr (std::is_same_v<T, bool>) {
    return pop<Boolean>() == Boolean::True;
  } else if constexpr (std::is_same_v<T, std::int64_t>) {
    return pop<Number>().truncated();
  } else if constexpr (std::is_same_v<T, Cell>) {
    const Cell cell = to_cell(value);
    --stack.top;
    return cell;
  } else if constexpr (std::is_same_v<T, Number>) {
    if (!value.is_number()) wrong_type(Type::Real, value);
    --stack.top;
    return Number(value);
  } else {
    if (!value.is<T>()) wrong_type(Value::type_of<T>, value);
    --stack.top;
    return value.as<T>();
  }
}

template <class Visit>
void Task::for_each_activation(Visit visit) const {
  const Frame* frame = frames.top;
  for (const Step* at = step; --frame != frames.bottom; at = frame->call) {
    const Routine& routine = *at->routine;
    for (Origin origin = routine.origin_of(*at);; origin = routine.frames[origin.frame].caller) {
      if (!routine.frames.empty() && !visit(routine.activation(origin))) return;
      if (origin.frame == 0) break;
    }
  }
}

}  // namespace lw
