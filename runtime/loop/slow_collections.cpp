// Making arrays and objects, going through them, and properties that miss the inline cache.
#include "runtime/lookup/property_cache.hpp"
#include "runtime/loop/slow_path.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

std::vector<Value> take_kept_values(Task& task) {
  std::vector<Value> values;
  task.kept.top -= task.step->immediate;
  for (const Kept& entry : std::span(task.kept.top, static_cast<std::size_t>(task.step->immediate)))
    values.push_back(entry.value);
  return values;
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
  cache.remember({object->shape(), static_cast<std::uint32_t>(position)});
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

}  // namespace

void write_property(Task& task, Value holder, Value value) {
  PropertyCache& cache = *task.step->property;
  if (fill_cache(task.heap(), cache, holder) && holder.as<Object*>()->is_mutable)
    return holder.as<Object*>()->set(task.runtime, cache.key, value);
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
    case Op::BuildArray: task.push(Array::make(task.heap(), take_kept_values(task))); return done;
    case Op::BuildObject: {
      std::vector<Value> values = take_kept_values(task);
      std::reverse(values.begin(), values.end());
      task.push(Object::make_like(task.runtime, *static_cast<Object*>(task.step->object), values));
      return done;
    }
    case Op::Gather: gather(task); return done;
    case Op::GetProperty: read_property(task); return done;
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
