// Listeners, and the way of an event through the tree.
#include <algorithm>

#include "core/on_exit.hpp"
#include "runtime/document/headless/node.hpp"
#include "runtime/runtime.hpp"

namespace lw::headless {
namespace {

/// What a dispatch still needs, whatever its listeners remove.
struct Dispatch final : HeapObject {
  explicit Dispatch(Event& dispatched) : event(dispatched) {}

  /// Runs those listeners of the node that capture, or else those that do not.
  void visit(Task& task, Node& node, bool is_capturing) {
    if (event.is_stopped) return;
    const Event::Phase passing = is_capturing ? Event::Phase::Capturing : Event::Phase::Bubbling;
    event.phase = &node == path.front() ? Event::Phase::AtTarget : passing;
    event.current_target = &node;
    due = node.subscriptions();
    for (const Subscription* subscription : due) {
      running = subscription->listener;
      if (running == nullptr || running->captures != is_capturing || subscription->type != event.type) continue;
      event.is_in_passive_listener = running->is_passive;
      running->handle(task, event);
      if (event.is_stopped_immediately) break;
    }
  }

  void trace(Tracer& tracer) override {
    tracer.mark(&event);
    tracer.mark(running);
    for (Node* node : path) tracer.mark(node);
    for (Subscription* subscription : due) tracer.mark(subscription);
  }

  Event& event;
  std::vector<Node*> path;  // From the target outwards.
  std::vector<Subscription*> due;
  Listener* running = nullptr;
};

auto find_subscription(const std::vector<Subscription*>& all, std::string_view type, const HeapObject* identity,
                       bool captures) {
  return std::find_if(all.begin(), all.end(), [&](const Subscription* subscription) {
    const Listener& listener = *subscription->listener;
    return listener.identity() == identity && listener.captures == captures && subscription->type == type;
  });
}

}  // namespace

void Node::add_listener(std::string_view type, Listener* listener) {
  if (find_listener(type, listener->identity(), listener->captures) != nullptr) return;
  subscriptions_.push_back(heap.make<Subscription>(type, listener));
}

void Node::remove_listener(std::string_view type, const HeapObject* identity, bool captures) {
  const auto found = find_subscription(subscriptions_, type, identity, captures);
  if (found == subscriptions_.end()) return;
  (*found)->listener = nullptr;
  subscriptions_.erase(found);
}

Listener* Node::find_listener(std::string_view type, const HeapObject* identity, bool captures) const {
  const auto found = find_subscription(subscriptions_, type, identity, captures);
  return found == subscriptions_.end() ? nullptr : (*found)->listener;
}

void Node::dispatch(Task& task, Event& event) {
  const Root<Dispatch> state(task.runtime, heap.make<Dispatch>(event));
  const OnExit leave([&] {
    event.current_target = nullptr;
    event.phase = Event::Phase::None;
  });
  std::vector<Node*>& path = state->path;
  for (Node* node = this; node != nullptr; node = node->parent_) path.push_back(node);
  if (DomNode* outermost = path.back()->window) path.push_back(static_cast<Node*>(outermost));

  std::for_each(path.rbegin(), path.rend(), [&](Node* node) { state->visit(task, *node, true); });
  for (Node* node : path) {
    if (node == this || event.bubbles) state->visit(task, *node, false);
  }
}

}  // namespace lw::headless
