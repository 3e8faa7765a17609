#include "runtime/document/user_events.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/split.hpp"
#include "runtime/document/node_helpers.hpp"
#include "runtime/events/event_loop.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

/// Tells whether the default action may follow.
bool dispatch(Task& task, DomNode& target, const std::string& type, std::optional<std::string> key = {}) {
  const Root<Event> event(task.runtime, task.heap().make<Event>(type, target));
  event->key = std::move(key);
  target.dispatch(task, *event);
  return !event->is_default_prevented;
}

constexpr std::string_view controls = "button, input:not([type=hidden i]), select, textarea";

/// The node itself or its nearest ancestor that matches, or null.
DomNode* closest(DomNode& start, std::string_view selector) {
  DomNode* node = &start;
  while (node != nullptr && !node->matches(selector)) node = node->parent();
  return node;
}

DomNode& top_of(DomNode& node) {
  DomNode* top = &node;
  while (top->parent() != nullptr) top = top->parent();
  return *top;
}

/// The element with this id in the same tree as `node`, if it matches.
DomNode* referred_to(DomNode& node, const std::string& id, std::string_view selector) {
  DomNode* element = top_of(node).element_with_id(id);
  return element != nullptr && element->matches(selector) ? element : nullptr;
}

DomNode* control_of(DomNode& label) {
  if (const auto id = label.attribute("for")) return referred_to(label, *id, controls);
  const std::vector<DomNode*> inside = label.query(controls, 1);
  return inside.empty() ? nullptr : inside.front();
}

/// The form that a click on this element submits, or null.
DomNode* form_submitted_by(DomNode& element) {
  const bool submits = element.matches("button:not([type=button i], [type=reset i]), [type=submit i], [type=image i]");
  if (!submits || element.matches(":disabled") || !is_connected(element)) return nullptr;
  const auto id = element.attribute("form");
  return id ? referred_to(element, *id, "form") : closest(element, "form");
}

/// Gives the button of its group that was checked until now, which may be itself, or null.
DomNode* check_radio(DomNode& radio) {
  if (radio.is_checked()) return &radio;
  const std::vector<DomNode*> checked = top_of(radio).query("input:checked");
  radio.set_checked(true);
  const auto lost = std::find_if(checked.begin(), checked.end(), [](DomNode* each) { return !each->is_checked(); });
  return lost == checked.end() ? nullptr : *lost;
}

void announce_change(Task& task, DomNode& control) {
  for (const char* type : {"input", "change"}) {
    const Root<Event> event(task.runtime, task.heap().make<Event>(type, control));
    event->is_cancelable = false;
    control.dispatch(task, *event);
  }
}

// As in a browser, the click's handlers already see the new state, and may veto it.
void click_checkbox(Task& task, DomNode& checkbox) {
  const bool was_checked = checkbox.is_checked();
  checkbox.set_checked(!was_checked);
  if (!dispatch(task, checkbox, "click")) return checkbox.set_checked(was_checked);
  announce_change(task, checkbox);
}

void click_radio(Task& task, DomNode& radio) {
  DomNode* previous = check_radio(radio);
  const Root<DomNode> kept(task.runtime, previous != nullptr ? previous : &radio);
  if (!dispatch(task, radio, "click")) {
    radio.set_checked(false);
    if (previous != nullptr) previous->set_checked(true);
  } else if (previous != &radio) {
    announce_change(task, radio);
  }
}

}  // namespace

std::optional<UserEvent> UserEvent::parse(std::string_view text) {
  text = trim(text);
  std::size_t end = text.find_first_of("= ");
  if (end == 0 || end == std::string_view::npos) return std::nullopt;
  UserEvent event;
  event.type = text.substr(0, end);
  if (text[end] == '=') {
    text.remove_prefix(end + 1);
    end = text.find(' ');
    const std::size_t closing_quote = text.starts_with('"') ? text.find("\" ", 1) : std::string_view::npos;
    const bool is_quoted = closing_quote != std::string_view::npos && closing_quote > end;
    event.value = is_quoted ? text.substr(1, closing_quote - 1) : text.substr(0, end);
    if (is_quoted) end = closing_quote + 1;
  }
  if (end == std::string_view::npos) return std::nullopt;
  event.selector = trim(text.substr(end));
  return event;
}

void fire(Task& task, const UserEvent& event, bool has_default_actions) {
  const std::vector<DomNode*> matches = task.runtime.document().root().query(event.selector, 1);
  if (matches.empty()) {
    throw Error{ErrorKind::Reference,
                fmt::format("Cannot fire {}: no element matches the selector `{}'.", event.type, event.selector)};
  }
  DomNode& target = *matches.front();
  const bool is_key_event = event.type.starts_with("key");
  if (event.value && !is_key_event) target.set_value(*event.value);
  if (event.type == "click" && has_default_actions) {
    click(task, target);
  } else {
    dispatch(task, target, event.type, is_key_event ? std::optional(event.value.value_or("")) : std::nullopt);
  }
  task.runtime.events().run(task);
}

void click(Task& task, DomNode& target) {
  const Root<DomNode> kept(task.runtime, &target);
  if (target.matches(controls) && target.matches(":disabled")) return;
  if (target.matches("input[type=checkbox i]")) return click_checkbox(task, target);
  if (target.matches("input[type=radio i]")) return click_radio(task, target);

  // A click on the content of a label or a button counts as one on that element.
  DomNode* actor = closest(target, "label, a[href], button, input, select, textarea");
  const Root<DomNode> kept_actor(task.runtime, actor != nullptr ? actor : &target);
  if (!dispatch(task, target, "click") || actor == nullptr) return;
  if (actor->name() == "label") {
    if (DomNode* control = control_of(*actor)) click(task, *control);
  } else if (DomNode* form = form_submitted_by(*actor)) {
    dispatch(task, *form, "submit");
  }
}

}  // namespace lw
