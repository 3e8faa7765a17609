#include "runtime/loop/slow_objects.hpp"

#include "runtime/dialect.hpp"
#include "runtime/events/waiting.hpp"
#include "runtime/lookup/locals.hpp"
#include "runtime/lookup/selection.hpp"

namespace lw {
namespace {

String* key_of(const Task& task) { return static_cast<String*>(task.step->object); }

/// Tells whether the holder is an object with the step's key.
bool cache_position(Task& task, Value holder) {
  const auto* object = holder.get_if<Object>();
  const std::size_t position = object == nullptr ? 0 : object->position_of(*key_of(task));
  if (object == nullptr || position >= object->size()) return false;
  task.step->immediate = static_cast<std::int32_t>(position);
  return true;
}

Value read_property(Task& task, Op op, Value holder) {
  if (op == Op::GetProperty && cache_position(task, holder)) {
    return holder.as<Object*>()->value_at(task.heap(), static_cast<std::size_t>(task.step->immediate));
  }
  return task.scope().dialect.read_property(task, holder, key_of(task));
}

void write_property(Task& task, Value holder, Value value) {
  cache_position(task, holder);
  task.scope().dialect.write_property(task, holder, key_of(task), value);
}

Value& local_cell(Task& task) {
  return local_cell(task, *static_cast<LocalsLayout*>(task.step->object),
                    static_cast<std::size_t>(task.step->immediate));
}

void gather(Task& task) {
  const auto start = static_cast<std::size_t>(task.kept.from_top(0).value.as<std::int64_t>());
  task.require(start);
  --task.kept.top;
  task.push(task.pop_array(task.depth() - start, Mutability::Mutable));
}

}  // namespace

bool run_object_instruction(Task& task, Op op) {
  switch (op) {
    case Op::Gather: gather(task); break;
    case Op::GetProperty:
    case Op::GetLength:
    case Op::GetElement: task.push(read_property(task, op, task.pop())); break;
    case Op::SetProperty: {
      const Value holder = task.pop();
      write_property(task, holder, task.pop());
      break;
    }
    case Op::NewLocals: enter_new_locals(task, *static_cast<LocalsLayout*>(task.step->object)); break;
    case Op::LoadLocal: task.push(local_cell(task)); break;
    case Op::StoreLocal: local_cell(task) = task.pop(); break;
    case Op::Selected: task.push(first_selected_holder(task)); break;
    case Op::SetSelected: {
      const Value value = task.pop();
      for (const Value& holder : selected_holders(task)) write_property(task, holder, value);
      break;
    }
    case Op::Await: await_top(task); break;
    default: return false;
  }
  return true;
}

}  // namespace lw
