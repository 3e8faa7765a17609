#include "stdlib/pjs/markup.hpp"

#include <algorithm>

#include "runtime/lookup/selection.hpp"
#include "stdlib/js_values/coercions.hpp"
#include "stdlib/pjs/elements.hpp"

namespace lw::pjs {
namespace {

bool is_open(Runtime& runtime, Value value) {
  const DomNode* node = DomNode::from(value);
  return node != nullptr && !note_on(runtime, *node, Note::SelectionBeforeTag).is<Undefined>();
}

DomNode& as_child(Runtime& runtime, Value value) {
  DomNode* node = DomNode::from(value);
  return node != nullptr ? *node : *runtime.document().make_text(js::to_string(runtime, value)->view());
}

void put_first(Runtime& runtime, DomNode& parent, std::span<const Value> children) {
  DomNode* before = parent.first_child();
  for (const Value& value : children) {
    DomNode& child = as_child(runtime, value);
    if (&child == before) before = child.next_sibling();
    parent.insert(child, before);
  }
}

DomNode& element_to_append_to(Task& task) {
  const std::span<const Value> selection = selected(task);
  if (DomNode* element = first_element_in(selection)) return *element;
  if (!selection.empty()) return require_element(task, selection.front());
  DomNode* body = task.runtime.document().body();
  if (body == nullptr) throw Error{ErrorKind::Value, "The selection is empty, and the document has no body."};
  return *body;
}

}  // namespace

Value empty_tag(Task& task, std::string_view name) { return Value::of(task.runtime.document().make_element(name)); }

Value open_tag(Task& task, std::string_view name) {
  DomNode* element = task.runtime.document().make_element(name);
  leave_note(task.runtime, *element, Note::SelectionBeforeTag, task.in(Register::Selection));
  select(task, Value::of(element));
  return Value::of(element);
}

void close_tag(Task& task, std::string_view name) {
  Runtime& runtime = task.runtime;
  const std::span<const Value> stack = task.top_values(task.depth());
  const auto topmost = std::find_if(stack.rbegin(), stack.rend(), [&](Value each) { return is_open(runtime, each); });
  if (topmost == stack.rend()) {
    throw Error{ErrorKind::Value, fmt::format("The tag `</{}>` has no open element on the stack to close.", name)};
  }
  DomNode& element = *DomNode::from(*topmost);
  if (element.name() != name) {
    throw Error{ErrorKind::Value, fmt::format("The tag `</{}>` cannot close `<{}>`.", name, element.name())};
  }
  const std::span<const Value> children = stack.last(static_cast<std::size_t>(topmost - stack.rbegin()));
  put_first(runtime, element, children);
  task.stack.top -= children.size();
  task.in(Register::Selection) = note_on(runtime, element, Note::SelectionBeforeTag);
  leave_note(runtime, element, Note::SelectionBeforeTag, Undefined{});
}

void append_to_selected(Task& task, Value child) {
  if (is_open(task.runtime, child)) {
    throw Error{ErrorKind::Value, fmt::format("This `<{0}>` needs its closing tag `</{0}>` before it can be appended.",
                                              DomNode::from(child)->name())};
  }
  element_to_append_to(task).insert(as_child(task.runtime, child));
}

Value read_attribute(Task& task, std::string_view name) {
  const std::optional<std::string> text = require_element(task, first_selected(task)).attribute(name);
  return text ? Value(task.runtime.string(*text)) : Value();
}

void write_attribute(Task& task, std::string_view name, std::string_view text) {
  for (DomNode* element : selected_elements(task)) element->set_attribute(name, text);
}

}  // namespace lw::pjs
