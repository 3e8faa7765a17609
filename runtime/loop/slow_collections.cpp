// Going through arrays, and properties that miss the inline cache.
#include "runtime/lookup/classes.hpp"
#include "runtime/lookup/method_cache.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/loop/slow_path.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

/// The key's position, if the holder is an object that has it.
std::optional<std::size_t> fill_cache(Heap& heap, PropertyCache& cache, Value holder) {
  auto* object = holder.get_if<Object>();
  const std::size_t position = object == nullptr ? 0 : object->look_up(heap, *cache.key);
  if (object == nullptr || position >= object->size()) return std::nullopt;
  // Setting `__proto__` does more than the fast path would.
  if (!is_prototype_key(*cache.key)) cache.remember({object->shape(), static_cast<std::uint32_t>(position)});
  return position;
}

void read_property(Task& task) {
  PropertyCache& cache = *task.step->property;
  task.require(1);
  if (const std::optional<std::size_t> position = fill_cache(task.heap(), cache, task.top()))
    return task.push(task.pop<Object*>()->value_at(task.heap(), *position));
  task.push(cache.key);
  cache.fallback(task);
}

void find_method(Task& task) {
  MethodCache& cache = *task.step->methods;
  task.require(1);
  if (auto* receiver = task.top().get_if<Object>()) {
    if (const std::optional<Value> own = receiver->own(task.heap(), *cache.key)) return task.push(*own);
    Object* prototype = receiver->own_prototype();
    if (Function* method = receiver->is_instance() ? method_in(task.heap(), *prototype, *cache.key) : nullptr) {
      // A dictionary may gain the key, and keep its shape.
      const Shape* shape = receiver->shape();
      if (shape == Shape::empty() || shape->is_shared()) cache.remember({shape, prototype, method});
      return task.push(method);
    }
  }
  task.push(task.top());
  task.push(cache.key);
  cache.fallback(task);
}

void find_inherited(Task& task) {
  MethodCache& cache = *task.step->methods;
  const Function* parent = as_class(task.top());
  task.push(cache.key);
  cache.fallback(task);
  if (parent != nullptr) cache.remember({Shape::empty(), parent->code->prototype, task.top().as<Function*>()});
}

void add_property(Task& task, Object& object, Value value) {
  PropertyCache& cache = *task.step->property;
  const Shape* before = object.shape();
  object.set(task.runtime, cache.key, value);
  if (!object.shape()->is_shared()) return;
  cache.addition = {before, const_cast<Shape*>(object.shape())};
  if (const Function* its_class = class_of(task.heap(), &object))
    its_class->code->instance_room = std::max(its_class->code->instance_room, object.size());
}

}  // namespace

void write_property(Task& task, Value holder, Value value) {
  PropertyCache& cache = *task.step->property;
  if (fill_cache(task.heap(), cache, holder) && holder.as<Object*>()->is_mutable)
    return holder.as<Object*>()->set(task.runtime, cache.key, value);
  if (auto* object = holder.get_if<Object>(); object != nullptr && cache.adds_key && object->adds_freely())
    return add_property(task, *object, value);
  for (const Value input : {value, holder, Value(cache.key)}) task.push(input);
  cache.fallback(task);
}

Retry run_iteration_instruction(Task& task, Op op) {
  if (op != Op::NextElement && op != Op::AppendKept) return check_and_retry(task, op);
  Kept& walk = task.kept.from_top(static_cast<std::size_t>(task.step->immediate));
  Sequence& elements = walk.value.as<Array*>()->elements;
  if (op == Op::AppendKept) {
    elements.append(task.heap(), task.pop());
    return done;
  }
  if (walk.index >= elements.size()) return attempt_here(task, op);
  task.push(elements.at(task.heap(), walk.index));
  ++walk.index;
  return done;
}

Retry run_collection_instruction(Task& task, Op op) {
  switch (op) {
    case Op::GetInherited: find_inherited(task); return done;
    case Op::GetProperty: read_property(task); return done;
    case Op::GetMethod: find_method(task); return done;
    case Op::SetProperty: {
      task.foresee_pops(2);
      const Value holder = task.pop();
      write_property(task, holder, task.pop());
      return done;
    }
    default: return check_and_retry(task, op);
  }
}

}  // namespace lw
