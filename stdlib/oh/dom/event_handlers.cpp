#include "stdlib/oh/dom/event_handlers.hpp"

#include <algorithm>

#include "core/text/word_list.hpp"
#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/window.hpp"

namespace lw::oh {
namespace {

constexpr std::string_view prefix = "on";

struct Row {
  std::string_view owners;
  std::string_view types;
};

constexpr Row rows[] = {
#include "stdlib/oh/dom/event_handlers.def"
};

/// It is known by the name of its property, so it is apart from a listener that has the same function.
class EventHandler final : public Listener {
 public:
  explicit EventHandler(Symbol* name) : name_(name) {}

  void hold(Task& task, Function* function) {
    function_ = function;
    caller_ = make_listener(task, function);
  }
  [[nodiscard]] Function* function() const { return function_; }

  void handle(Task& task, Event& event) override {
    const Root<Listener> running(task.runtime, caller_);  // The function may store another in its place.
    running->handle(task, event);
  }
  [[nodiscard]] const HeapObject* identity() const override { return name_; }
  void trace(Tracer& tracer) override {
    tracer.mark(name_);
    tracer.mark(caller_);
  }

 private:
  Symbol* name_;
  Function* function_ = nullptr;
  Listener* caller_ = nullptr;
};

/// As the table names it. Empty for a value that has no handlers.
std::string_view kind_of(Value holder) {
  if (Window::from(holder) != nullptr) return "#window";
  const DomNode* node = DomNode::from(holder);
  if (node == nullptr) return "";
  if (node->is_element()) return "#element";
  return node->kind() == DomNode::Kind::Document ? "#document" : "";
}

EventHandler* find_handler(Task& task, Value holder, std::string_view name) {
  const DomNode& node = holder_of_listeners(task, holder, name);
  return static_cast<EventHandler*>(node.find_listener(name.substr(prefix.size()), task.runtime.symbol(name)));
}

}  // namespace

bool is_event_handler(Value holder, std::string_view name) {
  if (!name.starts_with(prefix) || !holder.is<Handle*>()) return false;
  return std::any_of(std::begin(rows), std::end(rows), [&](const Row& row) {
    return has_word(row.owners, kind_of(holder)) && has_word(row.types, name.substr(prefix.size()));
  });
}

Value event_handler(Task& task, Value holder, std::string_view name) {
  const EventHandler* handler = find_handler(task, holder, name);
  return handler == nullptr ? Value() : Value(handler->function());
}

void set_event_handler(Task& task, Value holder, std::string_view name, Value value) {
  DomNode& node = holder_of_listeners(task, holder, name);
  const std::string_view type = name.substr(prefix.size());
  Symbol* identity = task.runtime.symbol(name);
  if (!value.is<Function*>()) return node.remove_listener(type, identity);
  node.add_listener(type, task.heap().make<EventHandler>(identity));  // Unless it has one already.
  find_handler(task, holder, name)->hold(task, value.as<Function*>());
}

}  // namespace lw::oh
