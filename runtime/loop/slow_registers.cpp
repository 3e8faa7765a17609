// Locals of an outer call, and selections of anything but one plain object.
#include "runtime/lookup/locals.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

Value& named_local(Task& task) {
  return local_cell(task, *static_cast<LocalsLayout*>(task.step->object),
                    static_cast<std::size_t>(task.step->immediate));
}

}  // namespace

Retry run_register_instruction(Task& task, Op op) {
  const Step& step = *task.step;
  switch (op) {
    case Op::PushLocals: {
      Locals* nearest = find_nearest_locals(task, static_cast<LocalsLayout*>(step.object));
      task.push(nearest == nullptr ? Value() : Value::of(nearest));
      return done;
    }
    case Op::LoadLocal: task.push(named_local(task)); return done;
    case Op::StoreLocal: named_local(task) = task.pop(); return done;
    case Op::Selected: task.push(first_selected_holder(task)); return done;
    case Op::SetSelected: {
      const Value value = task.pop();
      for (const Value& holder : selected_holders(task)) write_property(task, holder, value);
      return done;
    }
    case Op::SendSelected:
      return call_selected_words(task, *step.site->binding->name)
                 ? done
                 : perform(task, step.site->binding->meaning, *step.site->binding->name);
    default: return check_and_retry(task, op);
  }
}

}  // namespace lw
