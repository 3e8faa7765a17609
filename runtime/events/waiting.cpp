#include "runtime/events/waiting.hpp"

#include "runtime/events/continuation.hpp"
#include "runtime/events/promise.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/backtrace.hpp"

namespace lw {
namespace {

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
  Continuation* rest = capture_continuation(task, Extent::WholeRun);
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
  Continuation& rest = *capture_continuation(task, Extent::InsideDetachingCall);
  promise->subscribe(task.runtime, task.heap().make<Awaiting>(rest, *promise));
}

}  // namespace lw
