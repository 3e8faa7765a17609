// The methods of promises, and the functions of `Promise`.
#include "runtime/events/promise.hpp"
#include "runtime/lookup/scope.hpp"
#include "runtime/task/backtrace.hpp"
#include "runtime/values/fault.hpp"
#include "stdlib/js_values/log_text.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::js {
namespace {

struct Callbacks {
  Function* on_fulfilled = nullptr;
  Function* on_rejected = nullptr;
  bool keeps_outcome = false;
};

/// Settles `derived` once `source` has settled. Without a callback for the outcome, it passes that on.
class Reaction final : public Job {
 public:
  Reaction(Promise& source, Promise& derived, Callbacks callbacks, Scope& caller)
      : source_(source), derived_(derived), callbacks_(callbacks), caller_(caller) {}

  void run(Task& task) override {
    const bool is_fulfilled = source_.state() == Promise::State::Fulfilled;
    Function* callback = is_fulfilled ? callbacks_.on_fulfilled : callbacks_.on_rejected;
    if (callback == nullptr) return derived_.settle_like(task.runtime, source_);
    try {
      task.run(callback, caller_);
    } catch (const Error& error) {
      if (!error.can_be_caught()) throw;
      return derived_.reject(task, task.heap().make<Fault>(error), error.message);
    }
    derived_.resolve(task.runtime, callbacks_.keeps_outcome ? copy_of_outcome(task.runtime) : Undefined{});
  }

  void trace(Tracer& tracer) override {
    tracer.mark(&source_);
    tracer.mark(&derived_);
    tracer.mark(callbacks_.on_fulfilled);
    tracer.mark(callbacks_.on_rejected);
    tracer.mark(&caller_);
  }

 private:
  /// Going through one more promise takes as many turns as JavaScript's `finally` does.
  Value copy_of_outcome(Runtime& runtime) {
    auto* copy = runtime.heap.make<Promise>();
    source_.subscribe(runtime, runtime.heap.make<Reaction>(source_, *copy, Callbacks{}, caller_));
    return Value::of(copy);
  }

  Promise& source_;
  Promise& derived_;
  Callbacks callbacks_;
  Scope& caller_;
};

/// Runs once for each promise given to `Promise.all`.
class Gathering final : public Job {
 public:
  /// What the jobs of one call share.
  struct Progress final : HeapObject {
    Progress(Promise& promise, Array& array) : result(promise), values(array), missing(array.size()) {}

    void trace(Tracer& tracer) override {
      tracer.mark(&result);
      tracer.mark(&values);
    }

    Promise& result;
    Array& values;
    std::size_t missing;
  };

  Gathering(Promise& source, Progress& progress, std::size_t index)
      : source_(source), progress_(progress), index_(index) {}

  void run(Task& task) override {
    if (source_.state() == Promise::State::Rejected) return progress_.result.settle_like(task.runtime, source_);
    progress_.values.elements.overwrite(index_, source_.value());
    if (--progress_.missing == 0) progress_.result.resolve(task.runtime, &progress_.values);
  }

  void trace(Tracer& tracer) override {
    tracer.mark(&source_);
    tracer.mark(&progress_);
  }

 private:
  Promise& source_;
  Progress& progress_;
  std::size_t index_;
};

void react(const MethodCall& call, Promise& source, Promise& derived, Callbacks callbacks) {
  for (Function** each : {&callbacks.on_fulfilled, &callbacks.on_rejected}) *each = as_callback(call.task, *each);
  source.subscribe(call.runtime(), call.heap().make<Reaction>(source, derived, callbacks, call.task.scope()));
}

Value derive(const MethodCall& call, Callbacks callbacks) {
  auto* derived = call.heap().make<Promise>();
  react(call, *Promise::from(call.receiver), *derived, callbacks);
  return Value::of(derived);
}

/// Null and undefined leave a place open. JavaScript would pass over any other value too, without a word.
Function* callback_at(const MethodCall& call, std::size_t index) {
  if (call.has(index) && !call[index].is<Null>() && !call[index].is<Function*>())
    call.refuse(ErrorKind::Type, "a function", "write the code between { and }, and gather it with `1 list`");
  return call[index].get_if<Function>();
}

Value on_either(const MethodCall& call) { return derive(call, {callback_at(call, 0), callback_at(call, 1)}); }

Value on_rejection(const MethodCall& call) { return derive(call, {.on_rejected = callback_at(call, 0)}); }

Value on_settling(const MethodCall& call) {
  Function* callback = callback_at(call, 0);
  return derive(call, {.on_fulfilled = callback, .on_rejected = callback, .keeps_outcome = true});
}

Promise& as_promise(Runtime& runtime, Value value) {
  if (Promise* promise = Promise::from(value)) return *promise;
  auto* promise = runtime.heap.make<Promise>();
  promise->resolve(runtime, value);
  return *promise;
}

Value resolve(const MethodCall& call) { return Value::of(&as_promise(call.runtime(), call[0])); }

Value reject(const MethodCall& call) {
  auto* promise = call.heap().make<Promise>();
  promise->reject(call.task, call[0], log_text(call.heap(), call[0]));
  return Value::of(promise);
}

Value all(const MethodCall& call) {
  const std::vector<Value> items = call.items(0);
  auto* result = call.heap().make<Promise>();
  auto* progress = call.heap().make<Gathering::Progress>(*result, *make_array(call.heap(), items));
  if (items.empty()) result->resolve(call.runtime(), &progress->values);
  for (std::size_t index = 0; index < items.size(); ++index) {
    Promise& source = as_promise(call.runtime(), items[index]);
    source.subscribe(call.runtime(), call.heap().make<Gathering>(source, *progress, index));
  }
  return Value::of(result);
}

Value race(const MethodCall& call) {
  auto* result = call.heap().make<Promise>();
  for (const Value& item : call.items(0)) react(call, as_promise(call.runtime(), item), *result, {});
  return Value::of(result);
}

constexpr auto methods_of_promises =
    std::to_array<Method>({{"then", on_either, 2}, {"catch", on_rejection, 1}, {"finally", on_settling, 1}});
constexpr auto functions_of_promise =
    std::to_array<Method>({{"resolve", resolve, 1}, {"reject", reject, 1}, {"all", all, 1}, {"race", race, 1}});

}  // namespace

Methods promise_methods() { return methods_of_promises; }
Methods promise_functions() { return functions_of_promise; }

}  // namespace lw::js
