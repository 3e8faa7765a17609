#include "runtime/events/promise.hpp"

#include "runtime/runtime.hpp"
#include "runtime/task/backtrace.hpp"
#include "runtime/values/fault.hpp"

namespace lw {
namespace {

/// Runs twice, as in JavaScript: first to subscribe, and then to pass the outcome on.
class Adoption final : public Job {
 public:
  Adoption(Promise& follower, Promise& leader) : follower_(follower), leader_(leader) {}

  void run(Task& task) override {
    std::exchange(has_subscribed_, true) ? follower_.settle_like(task.runtime, leader_)
                                         : leader_.subscribe(task.runtime, this);
  }
  void trace(Tracer& tracer) override {
    tracer.mark(&follower_);
    tracer.mark(&leader_);
  }

 private:
  bool has_subscribed_ = false;
  Promise& follower_;
  Promise& leader_;
};

}  // namespace

void Promise::resolve(Runtime& runtime, Value result) {
  if (std::exchange(is_resolved_, true)) return;
  if (from(result) == this) {
    error_ = std::make_shared<Error>(ErrorKind::Type, "A promise cannot be resolved with itself.");
    return settle(runtime, State::Rejected, runtime.heap.make<Fault>(*error_));
  }
  if (Promise* leader = from(result)) return runtime.events().enqueue(runtime.heap.make<Adoption>(*this, *leader));
  settle(runtime, State::Fulfilled, result);
}

void Promise::reject(Task& task, Value reason, std::string text, Span cause) {
  if (std::exchange(is_resolved_, true)) return;
  if (const auto* fault = reason.get_if<Fault>()) {
    error_ = std::make_shared<Error>(fault->error);
  } else {
    Error error{ErrorKind::Value, cause ? cause : current_span(task), "A promise was rejected: " + std::move(text)};
    error.backtrace = backtrace(task);
    error_ = std::make_shared<Error>(std::move(error));
  }
  task.heap().charge(error_->message.size());
  settle(task.runtime, State::Rejected, reason);
}

void Promise::settle_like(Runtime& runtime, const Promise& settled) {
  if (state_ != State::Pending) return;
  is_resolved_ = true;
  error_ = settled.error_;
  settle(runtime, settled.state_, settled.value_);
}

void Promise::settle(Runtime& runtime, State state, Value value) {
  state_ = state;
  value_ = value;
  if (state == State::Rejected && !is_handled_) runtime.events().watch_rejection(this);
  for (Job* job : std::exchange(subscribers_, {})) runtime.events().enqueue(job);
}

void Promise::subscribe(Runtime& runtime, Job* job) {
  is_handled_ = true;
  state_ == State::Pending ? subscribers_.push_back(job) : runtime.events().enqueue(job);
}

std::size_t Promise::outside_bytes() const {
  return error_ ? error_->message.size() / static_cast<std::size_t>(error_.use_count()) : 0;  // Its share.
}

void Promise::trace(Tracer& tracer) {
  tracer.mark(value_);
  tracer.mark_all(subscribers_);
}

}  // namespace lw
