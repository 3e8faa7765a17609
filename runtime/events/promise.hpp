// A value that may come later. It settles, and tells those who wait, in the order that JavaScript's does.
#pragma once

#include "runtime/events/event_loop.hpp"

namespace lw {

class Promise final : public Handle {
 public:
  enum class State { Pending, Fulfilled, Rejected };

  /// Null for any other value.
  static Promise* from(Value value) { return dynamic_cast<Promise*>(value.get_if<Handle>()); }

  /// Only the first of these two calls counts. Resolving with a promise adopts its outcome.
  void resolve(Runtime& runtime, Value result);
  /// `text` is the reason as an error would show it, should nothing handle the rejection.
  /// That error points at `cause`, or else at what is running.
  void reject(Task& task, Value reason, std::string text, Span cause = {});
  /// Settles at once as `settled` has.
  void settle_like(Runtime& runtime, const Promise& settled);
  /// The job is enqueued once the promise has settled. That also handles a rejection.
  void subscribe(Runtime& runtime, Job* job);

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] Value value() const { return value_; }
  [[nodiscard]] bool is_handled() const { return is_handled_; }
  /// For a rejected promise, with the place where it was rejected.
  [[nodiscard]] const Error& error() const { return *error_; }

  [[nodiscard]] std::string describe() const override { return "[object Promise]"; }
  [[nodiscard]] std::size_t outside_bytes() const override;
  void trace(Tracer& tracer) override;

 private:
  void settle(Runtime& runtime, State state, Value value);

  State state_ = State::Pending;
  bool is_resolved_ = false;  // It may still be pending, on another promise.
  bool is_handled_ = false;
  Value value_;
  std::shared_ptr<const Error> error_;
  std::vector<Job*> subscribers_;
};

}  // namespace lw
