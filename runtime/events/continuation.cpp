// A few calls are copied, which keeps a waiting task small. Many take the task's own stacks with them, and leave it
// new ones. Deep calls whose caller goes on are copied just once, since they come back with no caller beneath them.
#include "runtime/events/continuation.hpp"

#include "core/on_exit.hpp"
#include "runtime/code/deoptimise.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

/// Where the handler leads that the code has kept at this depth by the time it reaches `index`. An optimised handler's
/// own step cannot tell, since it may lie in a call that was inlined.
std::uint32_t handler_target(Code& code, std::uint32_t index, int depth) {
  while (code.ir.instructions[index].op != Op::Try || code.kept_depth(index) != depth) --index;
  return code.ir.instructions[index].target();
}

// Up to about here, a copy costs less time and memory than new stacks do.
constexpr std::size_t most_entries_to_copy = 48;

/// A copy of the calls, with no room to spare. They become baseline code, since that knows which kept values are whose.
class CopiedCalls final : public Continuation {
 public:
  CopiedCalls(Task& task, Extent extent) : Continuation(task) {
    while (true) {
      take_kept_values(task);
      task.step = (--task.frames.top)->call;
      if (task.step == task.runtime.halt()) break;
      unfold_inlined_calls(task, task.step->routine->origin_of(*task.step));
      if (extent == Extent::InsideDetachingCall && activation_of(*task.step).instruction().detaches) break;
      calls_.push_back(task.step);
    }
    task.next = task.step + 1;
    if (task.step == task.runtime.halt() && task.boundary.own_stack) {
      own_stack_.emplace(task.stack.bottom + *task.boundary.own_stack, task.stack.top);
      visible_depth_ = task.depth();
    }
  }

  void run(Task& task) override {
    const auto begin = [&] { put_back(task); };
    own_stack_ ? task.run_on_own_stack(*own_stack_, begin) : task.run(begin);
  }

  [[nodiscard]] std::size_t outside_bytes() const override {
    return calls_.size() * sizeof(void*) + kept_.size() * sizeof(Kept) +
           (own_stack_ ? own_stack_->size() * sizeof(Value) : 0);
  }

  void trace(Tracer& tracer) override {
    Continuation::trace(tracer);
    for (const Step* call : calls_) tracer.mark(call->routine);
    for (const Kept& entry : kept_) entry.trace(tracer);
    if (own_stack_) tracer.mark_all(*own_stack_);
  }

 private:
  /// Those of the call that the task is in. The task's registers become what they were before that call.
  void take_kept_values(Task& task) {
    const auto [procedure, index] = activation_of(*task.step);
    Code& code = procedure->code;
    for (int count = code.kept_depth(index); count > 0; --count) {
      Kept& entry = kept_.emplace_back(*--task.kept.top);
      if (entry.kind == Kept::Kind::Register) task.registers.at(entry.index) = entry.value;
      if (entry.kind != Kept::Kind::Handler) continue;
      entry.value = RawValue::of(Type::Integer, procedure->baseline_step(handler_target(code, index, count - 1)));
      entry.index = static_cast<std::uint32_t>(calls_.size());  // For now, the frames above its own.
    }
  }

  void put_back(Task& task) const {
    task.push_checked_frame(task.runtime.halt());
    std::for_each(calls_.rbegin(), calls_.rend(), [&](Step* call) { task.push_checked_frame(call); });
    task.kept.reserve(task.heap(), kept_.size());
    std::for_each(kept_.rbegin(), kept_.rend(), [&](Kept entry) {
      if (entry.kind == Kept::Kind::Handler) entry.index = static_cast<std::uint32_t>(task.frames.size()) - entry.index;
      *task.kept.top++ = entry;
    });
    if (own_stack_) task.stack.floor = task.stack.top - visible_depth_;
    go_on(task);
  }

  std::vector<Step*> calls_;  // Innermost first, as are the kept values.
  std::vector<Kept> kept_;
  std::optional<std::vector<Value>> own_stack_;
  std::size_t visible_depth_ = 0;
};

/// The very stacks that the calls ran on.
class TakenStacks final : public Continuation {
 public:
  explicit TakenStacks(const Task& task)
      : Continuation(task),
        outer_frames_(task.boundary.frames),
        outer_kept_(task.boundary.kept),
        has_own_stack_(task.boundary.own_stack.has_value()) {}

  /// Not the constructor's work: the heap would count the stacks as new memory, and collect at every wait.
  void take_from(Task& task) {
    frames_.reserve(task.heap(), outer_frames_);
    frames_.top = std::copy_n(task.frames.bottom, outer_frames_, frames_.bottom);
    kept_.reserve(task.heap(), outer_kept_);
    kept_.top = std::copy_n(task.kept.bottom, outer_kept_, kept_.bottom);
    if (has_own_stack_) take_own_stack(task);
    task.swap_calls(frames_, kept_);
    task.step = task.runtime.halt();
    task.next = task.step + 1;
  }

  void run(Task& task) override {
    if (has_own_stack_) task.stack.swap(stack_);
    const OnExit restore([&] {
      if (has_own_stack_) task.stack.swap(stack_);
    });
    task.run([&] {
      if (has_own_stack_) task.boundary.own_stack = 0;
      fits_on(task) ? give_back(task) : copy_onto(task);
      go_on(task);
    });
  }

  [[nodiscard]] std::size_t outside_bytes() const override { return frames_.bytes() + kept_.bytes() + stack_.bytes(); }

  void trace(Tracer& tracer) override {
    Continuation::trace(tracer);
    for (const Frame& frame : frames_.items()) tracer.mark(frame.call->routine);
    for (const Kept& entry : kept_.items()) entry.trace(tracer);
    tracer.mark_all(stack_.items());
  }

 private:
  void take_own_stack(Task& task) {
    const std::span<const Value> values = task.stack.items().subspan(*task.boundary.own_stack);
    // An observer has yet to see the stack that the waiting word leaves.
    if (values.size() == task.stack.size() && task.runtime.observer == nullptr) {
      stack_.reserve(task.heap(), 0);
      stack_.swap(task.stack);
      stack_.trim(0);
      return;
    }
    stack_.reserve(task.heap(), values.size());
    stack_.top = std::copy(values.begin(), values.end(), stack_.bottom);
    stack_.floor = stack_.top - std::min(task.depth(), values.size());
  }

  /// Handlers count frames, and frames count calls, from the bottom.
  [[nodiscard]] bool fits_on(const Task& task) const {
    return task.frames.size() == outer_frames_ && task.kept.size() == outer_kept_ &&
           task.call_depth() == frames_.bottom[outer_frames_ - 1].depth;
  }

  void give_back(Task& task) {
    std::copy_n(task.frames.bottom, outer_frames_, frames_.bottom);
    std::copy_n(task.kept.bottom, outer_kept_, kept_.bottom);
    task.swap_calls(frames_, kept_);
  }

  void copy_onto(Task& task) const {
    const std::size_t frames_below = task.frames.size();
    for (const Frame& frame : frames_.items().subspan(outer_frames_)) task.push_checked_frame(frame.call);
    task.kept.reserve(task.heap(), kept_.size());
    for (Kept entry : kept_.items().subspan(outer_kept_)) {
      if (entry.kind == Kept::Kind::Handler)
        entry.index = static_cast<std::uint32_t>(entry.index - outer_frames_ + frames_below);
      *task.kept.top++ = entry;
    }
  }

  FrameStack frames_;
  KeptStack kept_;
  DataStack stack_;  // While the calls run, it holds the stack that all share.
  // How many at the bottom are not the calls' own, but stand in for those of whatever runs them.
  std::size_t outer_frames_;
  std::size_t outer_kept_;
  bool has_own_stack_;
};

/// Whether the call detaches, or one that it was inlined into.
bool is_detaching(const Step& call) {
  const Routine& routine = *call.routine;
  for (Origin origin = routine.origin_of(call);; origin = routine.frames[origin.frame].caller) {
    if (routine.activation(origin).instruction().detaches) return true;
    if (origin.frame == 0) return false;
  }
}

bool has_detaching_call(Task& task) {
  Frame* frame = task.frames.top - 1;
  for (; frame->call != task.runtime.halt() && !frame->is_known_attached; --frame) {
    if (is_detaching(*frame->call)) return true;
  }
  for (; frame != task.frames.top; ++frame) frame->is_known_attached = true;
  return false;
}

bool should_take_stacks(Task& task, Extent extent) {
  const std::size_t own_values = task.stack.size() - task.boundary.own_stack.value_or(task.stack.size());
  const std::size_t outer_entries = task.boundary.frames + task.boundary.kept;
  const std::size_t own_entries = task.frames.size() + task.kept.size() - outer_entries + own_values;
  return own_entries > std::max(most_entries_to_copy, outer_entries) &&
         (extent == Extent::WholeRun || !has_detaching_call(task));
}

}  // namespace

void Continuation::trace(Tracer& tracer) {
  tracer.mark(resume_->routine);
  tracer.mark_all(registers_);
  if (result) tracer.mark(*result);
}

void Continuation::go_on(Task& task) const {
  if (result) task.push(*result);
  task.registers = registers_;
  task.step = task.next = resume_;
}

Continuation* capture_continuation(Task& task, Extent extent) {
  unfold_inlined_calls(task, task.step->routine->origin_of(*task.step));
  if (!should_take_stacks(task, extent)) return task.heap().make<CopiedCalls>(task, extent);
  auto* rest = task.heap().make<TakenStacks>(task);
  rest->take_from(task);
  return rest;
}

}  // namespace lw
