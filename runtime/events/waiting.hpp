// Tasks that take turns.
//
// To wait is to move the running calls off the task into a job, which puts them back when its turn
// comes. So any number of guest tasks share one Task, and each costs only what it holds.
#pragma once

#include "runtime/events/event_loop.hpp"

namespace lw {

/// Stops the whole guest task once the current instruction has ended. Running the job goes on with it.
/// The result, if there is one, is pushed first.
Job* suspend(Task& task, std::optional<Value> result = std::nullopt);

/// A request and its reply, as a value that passes from one instruction of a word to the next.
class Exchange : public Handle {
 public:
  explicit Exchange(HttpRequest to_send) : request(std::move(to_send)) {}

  [[nodiscard]] std::string describe() const override { return "[object Exchange]"; }
  [[nodiscard]] std::size_t outside_bytes() const override {
    return request.url.size() + (request.body ? request.body->size() : 0) + reply.body.size();
  }

  HttpRequest request;
  HttpReply reply;
};

/// Sends the request and suspends the task. When the reply has come, it goes on with the exchange pushed.
void wait_for_reply(Task& task, Exchange& exchange);

/// A job that calls the function on a stack of its own, with the task's present selection.
Job* make_guest_task(Task& task, Function* function, std::span<const Value> stack);
/// The same, when the task is not running the code that asks for it.
Job* make_guest_task(Scope& caller, Value selection, Function* function, std::span<const Value> stack);

/// The instruction Await. Only the calls inside the nearest one that detaches wait.
void await_top(Task& task);

}  // namespace lw
