// Making arrays and objects, going through them, and properties that miss the inline cache.
#include "runtime/lookup/classes.hpp"
#include "runtime/lookup/method_cache.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/loop/slow_path.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

/// Moves them to the data stack, where they lie side by side.
std::span<Value> take_kept_values(Task& task) {
  const auto count = static_cast<std::size_t>(task.step->immediate);
  task.stack.reserve(task.heap(), count);
  task.kept.top -= count;
  for (const Kept& entry : std::span(task.kept.top, count)) task.push(entry.value);
  return task.top_values(count);
}

void build_object(Task& task) {
  const Object& layout = *static_cast<Object*>(task.step->object);
  const std::span<Value> values = take_kept_values(task);
  std::reverse(values.begin(), values.end());
  Object* object =
      Object::make_like(task.runtime, layout, values, layout.is_mutable ? Mutability::Mutable : Mutability::Immutable);
  task.stack.top = values.data();
  task.push(object);
}

void gather(Task& task) {
  const auto start = static_cast<std::size_t>(task.kept.from_top(0).value.as<std::int64_t>());
  task.require(start);
  --task.kept.top;
  task.push(task.pop_array(task.depth() - start, Mutability::Mutable));
}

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

void add_to_instance(Task& task, Object& instance, Value value, Code& its_class) {
  PropertyCache& cache = *task.step->property;
  const Shape* before = instance.shape();
  instance.set(task.runtime, cache.key, value);
  if (!instance.shape()->is_shared()) return;
  cache.addition = {before, const_cast<Shape*>(instance.shape())};
  its_class.instance_room = std::max(its_class.instance_room, instance.size());
}

}  // namespace

void write_property(Task& task, Value holder, Value value) {
  PropertyCache& cache = *task.step->property;
  if (fill_cache(task.heap(), cache, holder) && holder.as<Object*>()->is_mutable)
    return holder.as<Object*>()->set(task.runtime, cache.key, value);
  if (Function* its_class = class_of(task.heap(), holder); its_class != nullptr && holder.as<Object*>()->is_mutable)
    return add_to_instance(task, *holder.as<Object*>(), value, *its_class->code);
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
    case Op::BuildArray: task.push(task.pop_array(take_kept_values(task).size())); return done;
    case Op::BuildObject: build_object(task); return done;
    case Op::Gather: gather(task); return done;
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
