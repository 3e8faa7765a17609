// Listeners, and the bubbling of events.
#include <algorithm>

#include "core/on_exit.hpp"
#include "runtime/document/headless/node.hpp"
#include "runtime/runtime.hpp"

namespace lw::headless {
namespace {

/// What a dispatch still needs, whatever its listeners remove.
struct Dispatch final : HeapObject {
  explicit Dispatch(Event& dispatched) : event(dispatched) {}

  void trace(Tracer& tracer) override {
    tracer.mark(&event);
    tracer.mark(running);
    for (Node* node : path) tracer.mark(node);
    for (Subscription* subscription : due) tracer.mark(subscription);
  }

  Event& event;
  std::vector<Node*> path;
  std::vector<Subscription*> due;
  Listener* running = nullptr;
};

auto find_subscription(std::vector<Subscription*>& all, std::string_view type, const HeapObject* identity) {
  return std::find_if(all.begin(), all.end(), [&](const Subscription* subscription) {
    return subscription->listener->identity() == identity && subscription->type == type;
  });
}

}  // namespace

void Node::add_listener(std::string_view type, Listener* listener) {
  if (find_subscription(subscriptions_, type, listener->identity()) != subscriptions_.end()) return;
  subscriptions_.push_back(heap.make<Subscription>(type, listener));
}

void Node::remove_listener(std::string_view type, const HeapObject* identity) {
  const auto found = find_subscription(subscriptions_, type, identity);
  if (found == subscriptions_.end()) return;
  (*found)->listener = nullptr;
  subscriptions_.erase(found);
}

void Node::dispatch(Task& task, Event& event) {
  const Root<Dispatch> state(task.runtime, heap.make<Dispatch>(event));
  const OnExit leave([&] { event.current_target = nullptr; });
  for (Node* node = this; node != nullptr; node = node->parent_) state->path.push_back(node);
  for (Node* node : state->path) {
    if (event.is_stopped) break;
    event.current_target = node;
    state->due = node->subscriptions_;
    for (const Subscription* subscription : state->due) {
      state->running = subscription->listener;
      if (state->running != nullptr && subscription->type == event.type) state->running->handle(task, event);
    }
  }
}

}  // namespace lw::headless
