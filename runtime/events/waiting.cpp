#include "runtime/events/waiting.hpp"

#include "core/ir/verifier.hpp"
#include "runtime/code/deoptimise.hpp"
#include "runtime/events/promise.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/backtrace.hpp"

namespace lw {
namespace {

/// The rest of some calls. They are all plain, since baseline code knows which kept values are whose.
class Continuation final : public Job {
 public:
  Continuation(Task& task, bool stops_at_detaching_call) : registers_(task.registers) {
    unfold_inlined_calls(task, task.step->routine->origin_of(*task.step));
    resume_ = task.step + 1;
    while (true) {
      take_kept_values(task);
      task.step = (--task.frames.top)->call;
      if (task.step == task.runtime.halt()) break;
      unfold_inlined_calls(task, task.step->routine->origin_of(*task.step));
      if (stops_at_detaching_call && activation_of(*task.step).instruction().detaches) break;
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

  /// It is pushed when the calls go on.
  std::optional<Value> result;

  [[nodiscard]] std::size_t outside_bytes() const override {
    return calls_.size() * sizeof(void*) + kept_.size() * sizeof(Kept) +
           (own_stack_ ? own_stack_->size() * sizeof(Value) : 0);
  }

  void trace(Tracer& tracer) override {
    tracer.mark(resume_->routine);
    for (const Step* call : calls_) tracer.mark(call->routine);
    for (const Kept& entry : kept_) entry.trace(tracer);
    tracer.mark_all(registers_);
    if (own_stack_) tracer.mark_all(*own_stack_);
    if (result) tracer.mark(*result);
  }

 private:
  /// Those of the call that the task is in. The task's registers become what they were before that call.
  void take_kept_values(Task& task) {
    const auto [procedure, index] = activation_of(*task.step);
    Code& code = procedure->code;
    if (code.kept_depths.empty()) code.kept_depths = kept_depths(code.ir);
    for (int count = code.kept_depths[index]; count > 0; --count) {
      Kept& entry = kept_.emplace_back(*--task.kept.top);
      if (entry.kind == Kept::Kind::Register) task.registers.at(entry.index) = entry.value;
      if (entry.kind != Kept::Kind::Handler) continue;
      const Step& handler = *entry.value.raw().as<Step*>();
      entry.value = RawValue::of(Type::Integer, procedure->baseline_step(handler.routine->resume_of(handler).index));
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
    if (result) task.push(*result);
    task.registers = registers_;
    task.step = task.next = resume_;
  }

  Step* resume_;
  std::vector<Step*> calls_;  // Innermost first, as are the kept values.
  std::vector<Kept> kept_;
  RegisterValues registers_;
  std::optional<std::vector<Value>> own_stack_;
  std::size_t visible_depth_ = 0;
};

class Awaiting final : public Job {
 public:
  Awaiting(Continuation& rest, Promise& promise) : rest_(rest), promise_(promise) {}

  void run(Task& task) override {
    if (promise_.state() == Promise::State::Rejected) {
      task.runtime.host.write(Stream::Errors, promise_.error().message + "\n");
    } else if (!promise_.value().is<Undefined>()) {
      rest_.result = promise_.value();
    }
    rest_.run(task);
  }
  void trace(Tracer& tracer) override {
    tracer.mark(&rest_);
    tracer.mark(&promise_);
  }

 private:
  Continuation& rest_;
  Promise& promise_;
};

class AwaitingReply final : public ReplyJob {
 public:
  AwaitingReply(Job& rest, Exchange& exchange) : rest_(rest), exchange_(exchange) {}

  void run(Task& task) override {
    exchange_.reply = std::move(reply);
    rest_.run(task);
  }
  void trace(Tracer& tracer) override {
    tracer.mark(&rest_);
    tracer.mark(&exchange_);
  }

 private:
  Job& rest_;
  Exchange& exchange_;
};

class GuestTask final : public Job {
 public:
  GuestTask(Scope& caller, Value selection, Function* function, std::span<const Value> stack)
      : function_(function), scope_(caller), selection_(selection), stack_(caller.runtime.heap, stack) {}

  void run(Task& task) override {
    task.run_on_own_stack(stack_.items(task.heap()), [&] {
      task.in(Register::Selection) = selection_;
      task.call(function_, scope_);
    });
  }
  void trace(Tracer& tracer) override {
    tracer.mark(function_);
    tracer.mark(&scope_);
    tracer.mark(selection_);
    stack_.trace(tracer);
  }

 private:
  Function* function_;
  Scope& scope_;
  Value selection_;
  Sequence stack_;
};

}  // namespace

Job* suspend(Task& task, std::optional<Value> result) {
  auto* rest = task.heap().make<Continuation>(task, false);
  rest->result = result;
  return rest;
}

void wait_for_reply(Task& task, Exchange& exchange) {
  Job& rest = *suspend(task, Value::of(&exchange));
  task.runtime.events().send(exchange.request, task.heap().make<AwaitingReply>(rest, exchange));
}

Job* make_guest_task(Task& task, Function* function, std::span<const Value> stack) {
  return make_guest_task(task.scope(), task.in(Register::Selection), as_callback(task, function), stack);
}

Job* make_guest_task(Scope& caller, Value selection, Function* function, std::span<const Value> stack) {
  return caller.runtime.heap.make<GuestTask>(caller, selection, function, stack);
}

void await_top(Task& task) {
  Promise* promise = Promise::from(task.top());
  if (promise == nullptr) return;
  task.pop();
  promise->subscribe(task.runtime, task.heap().make<Awaiting>(*task.heap().make<Continuation>(task, true), *promise));
}

}  // namespace lw
