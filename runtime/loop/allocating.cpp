#include "runtime/loop/allocating.hpp"

#include "runtime/lookup/classes.hpp"
#include "runtime/lookup/locals.hpp"

namespace lw {
namespace {

std::size_t count_in_step(const Task& task) { return static_cast<std::size_t>(task.step->immediate); }

template <class Made>
Mutability mutability_of(const Made& pattern) {
  return pattern.is_mutable ? Mutability::Mutable : Mutability::Immutable;
}

/// Moves them to the data stack, where they lie side by side.
std::span<Value> take_kept_values(Task& task) {
  const std::size_t count = count_in_step(task);
  task.stack.reserve(task.heap(), count);
  task.kept.top -= count;
  for (const Kept& entry : std::span(task.kept.top, count)) task.push(entry.value);
  return task.top_values(count);
}

}  // namespace

void build_array(Task& task) { task.push(task.pop_array(take_kept_values(task).size())); }

void build_object(Task& task) {
  const Object& layout = *static_cast<Object*>(task.step->object);
  const std::span<Value> values = take_kept_values(task);
  std::reverse(values.begin(), values.end());
  Object* object = Object::make_like(task.runtime, layout, values, mutability_of(layout));
  task.stack.top = values.data();
  task.push(object);
}

void gather(Task& task) {
  const auto start = static_cast<std::size_t>(task.kept.from_top(0).value.as<std::int64_t>());
  task.require(start);
  --task.kept.top;
  task.push(task.pop_array(task.depth() - start, Mutability::Mutable));
}

void new_array(Task& task) {
  task.push(task.pop_array(count_in_step(task), mutability_of(*static_cast<Array*>(task.step->object))));
}

void new_object(Task& task) {
  const Object& layout = *static_cast<Object*>(task.step->object);
  const std::size_t count = count_in_step(task);
  task.require(count);
  const Sequence values(task.heap(), task.top_values(count), count == 0 ? room_in_empty_object : 0);
  auto* object = task.heap().make<Object>(layout, values, mutability_of(layout));
  task.stack.top -= count;
  task.push(object);
}

void new_instance(Task& task) {
  Object& prototype = *static_cast<Object*>(task.step->object);
  task.push(Object::make_instance(task.heap(), prototype, class_with(task.heap(), prototype).code->instance_room));
}

void new_closure(Task& task) {
  const Function& pattern = *static_cast<Function*>(task.step->object);
  const std::size_t count = count_in_step(task);
  task.require(count);
  Function* closure = Function::make_closure(task.heap(), pattern.code, task.top_values(count), pattern.arity);
  task.stack.top -= count;
  task.push(closure);
}

void new_upvalue(Task& task) {
  Value& variable = task.kept.from_top(count_in_step(task)).value;
  variable = Value::of(task.heap().make<Upvalue>(variable));
}

void new_locals(Task& task) { enter_new_locals(task, *static_cast<LocalsLayout*>(task.step->object)); }

}  // namespace lw
