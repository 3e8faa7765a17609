// Lists, objects and classes.
#include <fmt/core.h>

#include "core/text/spelling.hpp"
#include "dialects/forms/form_dialect.hpp"
#include "dialects/forms/natives.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/lookup/classes.hpp"
#include "runtime/runtime.hpp"

namespace lw::forms::natives {
namespace {

/// `rule` is as in "Only an object has properties".
[[noreturn]] void refuse(const Task& task, std::string_view rule, Value found) {
  const std::string_view type =
      as_class(found) != nullptr ? "class" : task.scope().dialect.semantics().name_of(found.type());
  throw Error{ErrorKind::Type, fmt::format("{}, but this is of type {}.", rule, type)};
}

template <class Holder>
Holder& changeable(Holder* holder) {
  if (!holder->is_mutable) throw Error{ErrorKind::Type, "This value is immutable: another dialect has made it so."};
  return *holder;
}

std::size_t checked_index(const Task& task, Value key, std::size_t size) {
  if (!key.is_number()) task.wrong_type(Type::Integer, key);
  const double index = Number(key).real();
  if (index >= 0 && index < static_cast<double>(size) && index == std::floor(index))
    return static_cast<std::size_t>(index);
  throw Error{ErrorKind::Range,
              fmt::format("There is no element {}: the length is {}.", FormDialect::of(task).printed(key), size)};
}

String* checked_key(const Task& task, Value key) {
  if (!key.is<String*>()) task.wrong_type(Type::String, key);
  return key.as<String*>();
}

[[noreturn]] void undefined_property(const String& key, std::initializer_list<const Object*> searched) {
  std::vector<std::string> known;
  for (const Object* object : searched) {
    // A large table's keys are data, and no guide to spelling.
    const std::size_t count = object == nullptr ? 0 : std::min(object->size(), 4 * Shape::most_shared_keys);
    for (std::size_t position = 0; position < count; ++position) known.emplace_back(object->key_at(position)->view());
  }
  throw Error{ErrorKind::Reference, fmt::format("Undefined property `{}'.", key.view())}.with_hint(
      spelling_hint(key.view(), known));
}

Function* method_of(Heap& heap, const Object& object, const String& key) {
  return object.is_instance() ? method_in(heap, *object.own_prototype(), key) : nullptr;
}

Value read_property(Task& task, Value holder, const String& key) {
  auto* object = holder.get_if<Object>();
  if (object == nullptr) refuse(task, "Only an object has properties", holder);
  if (const std::optional<Value> own = object->own(task.heap(), key)) return *own;
  const Function* method = method_of(task.heap(), *object, key);
  if (method == nullptr) undefined_property(key, {object, object->own_prototype()});
  return method->bound_to(task.heap(), holder);
}

}  // namespace

void length(Task& task) {
  const Value holder = task.pop();
  const std::size_t count = holder.visit(Overloaded{
      [](Array* list) { return list->size(); },
      [](String* string) { return string->length(); },
      [](Object* object) { return object->size(); },
      [&](auto /*other*/) -> std::size_t { refuse(task, "Only a list, a string or an object has a length", holder); },
  });
  const bool is_unified = FormDialect::of(task).conventions.numbers == Rule::UnifiedNumbers;
  task.push(is_unified ? Value(UnifiedNumber{static_cast<double>(count)}) : Value::integer(count));
}

void element(Task& task) {
  const Value key = task.pop();
  const Value holder = task.pop();
  if (auto* list = holder.get_if<Array>())
    return task.push(list->elements.at(task.heap(), checked_index(task, key, list->size())));
  if (const auto* string = holder.get_if<String>()) {
    const TextPosition position = string->locate(checked_index(task, key, string->length()), StringUnit::CodePoint);
    return task.push(task.runtime.string(string->character_at(position.offset)));
  }
  if (!holder.is<Object*>()) refuse(task, "Only a list, a string or an object has elements", holder);
  task.push(read_property(task, holder, *checked_key(task, key)));
}

void set_element(Task& task) {
  const Value fresh = task.pop();
  const Value key = task.pop();
  task.require(1);
  const Value holder = task.top();
  if (auto* list = holder.get_if<Array>())
    return changeable(list).elements.set(task.heap(), checked_index(task, key, list->size()), fresh);
  if (!holder.is<Object*>()) refuse(task, "Only a list or an object can be changed", holder);
  changeable(holder.as<Object*>()).set(task.runtime, checked_key(task, key), fresh);
}

void add_element(Task& task) {
  const Value fresh = task.pop();
  Array& list = changeable(task.pop<Array*>());
  list.elements.splice(task.heap(), list.size(), 0, {&fresh, 1});
}

void remove_element(Task& task) {
  const Value key = task.pop();
  Array& list = changeable(task.pop<Array*>());
  const std::size_t index = checked_index(task, key, list.size());
  task.push(list.elements.at(task.heap(), index));
  list.elements.splice(task.heap(), index, 1, {});
}

void missing_property(Task& task) {
  const String& key = *task.pop<String*>();
  task.push(read_property(task, task.pop(), key));
}

void add_property(Task& task) {
  auto* key = task.pop<String*>();
  const Value holder = task.pop();
  if (!holder.is<Object*>()) refuse(task, "Only an object has properties", holder);
  changeable(holder.as<Object*>()).set(task.runtime, key, task.pop());
}

void has_property(Task& task) {
  const String& key = *task.pop<String*>();
  const auto* object = task.pop().get_if<Object>();
  task.push(object != nullptr && (object->has_own(key) || method_of(task.heap(), *object, key) != nullptr));
}

void check_parent(Task& task) {
  if (as_class(task.top()) == nullptr) refuse(task, "Only a class can be inherited from", task.top());
}

void new_class(Task& task) {
  const String& name = *task.pop<String*>();
  std::vector<Function*> methods(static_cast<std::size_t>(task.pop<std::int64_t>()));
  for (std::size_t left = methods.size(); left > 0; --left) {
    const Value method = task.pop();
    if (!method.is<Function*>() || !method.as<Function*>()->arity.needs_receiver)
      refuse(task, "A class holds only methods", method);
    methods[left - 1] = method.as<Function*>();
  }
  const Function* parent = as_class(task.pop());
  task.push(make_class(task.scope(), {name.view(), parent, methods, FormDialect::of(task).conventions.initialiser}));
}

void inherited_method(Task& task) {
  const String& key = *task.pop<String*>();
  check_parent(task);
  Object* prototype = task.pop<Function*>()->code->prototype;
  Function* method = method_in(task.heap(), *prototype, key);
  if (method == nullptr) undefined_property(key, {prototype});
  task.push(method);
}

void bind_method(Task& task) {
  const Value found = task.pop();
  const Value receiver = task.pop();
  const auto* function = found.get_if<Function>();
  task.push(function != nullptr && function->arity.needs_receiver ? function->bound_to(task.heap(), receiver) : found);
}

void class_of_value(Task& task) {
  Function* found = class_of(task.heap(), task.pop());
  task.push(found == nullptr ? Value() : Value(found));
}

}  // namespace lw::forms::natives
