#include "stdlib/pjs/elements.hpp"

#include <unordered_set>

#include "runtime/document/body_stand_in.hpp"
#include "runtime/document/node_helpers.hpp"
#include "runtime/lookup/selection.hpp"
#include "stdlib/js_values/properties.hpp"

namespace lw::pjs {
namespace {

/// Notes are kept among the element's own words, so they last just as long as it does. No program can reach them
/// there, since no word has a space in its name.
String* key_of(Runtime& runtime, Note note) {
  return runtime.symbol(note == Note::MeantFor ? "meant for" : "selection before tag")->name();
}

}  // namespace

DomNode* element_in(Value value) {
  DomNode* node = DomNode::from(value);
  return node != nullptr && node->is_element() ? node : nullptr;
}

DomNode* first_element_in(std::span<const Value> values) {
  for (const Value& value : values) {
    if (DomNode* element = element_in(value)) return element;
  }
  return nullptr;
}

DomNode& require_element(Task& task, Value value) {
  DomNode* element = element_in(value);
  if (element == nullptr) task.wrong_type(Type::Handle, value);
  return *element;
}

std::span<const Value> selected(Task& task) {
  BodyStandIn& stand_in = task.runtime.body_stand_in();
  if (stand_in.is(task.in(Register::Selection))) return {&stand_in.body(), 1};
  return selected_holders(task);
}

Value first_selected(Task& task) {
  BodyStandIn& stand_in = task.runtime.body_stand_in();
  const Value holder = first_selected_holder(task);
  return stand_in.is(holder) ? stand_in.body() : holder;
}

std::vector<DomNode*> selected_elements(Task& task) {
  std::vector<DomNode*> elements;
  for (const Value& each : selected(task)) elements.push_back(&require_element(task, each));
  return elements;
}

void select_elements(Task& task, std::span<DomNode* const> elements) {
  std::vector<Value> values;
  values.reserve(elements.size());
  for (DomNode* element : elements) values.push_back(Value::of(element));
  select(task, values);
}

void select_parents(Task& task) {
  std::vector<DomNode*> parents;
  std::unordered_set<const DomNode*> seen;
  for (const DomNode* element : selected_elements(task)) {
    DomNode* parent = parent_element(*element);
    if (parent != nullptr && seen.insert(parent).second) parents.push_back(parent);
  }
  select_elements(task, parents);
}

Value note_on(Runtime& runtime, const DomNode& element, Note note) {
  if (element.own_words == nullptr) return Undefined{};
  return element.own_words->own(runtime.heap, *key_of(runtime, note)).value_or(Undefined{});
}

void leave_note(Runtime& runtime, DomNode& element, Note note, Value value) {
  if (element.own_words == nullptr) element.own_words = js::make_object(runtime.heap);
  element.own_words->set(runtime, key_of(runtime, note), value);
}

}  // namespace lw::pjs
