#include "runtime/lookup/locals.hpp"

#include <fmt/core.h>

namespace lw {
namespace {

Locals* find_around(Value value, const LocalsLayout* layout) {
  Locals* locals = Locals::in(value);
  while (locals != nullptr && locals->layout != layout) locals = locals->outer;
  return locals;
}

Locals* find_locals(Task& task, const LocalsLayout* layout) {
  Locals* found = find_around(task.in(Register::Locals), layout);
  for (const Kept* entry = task.kept.top; found == nullptr && entry != task.kept.bottom;) {
    --entry;
    if (entry->kind == Kept::Kind::Register && entry->index == static_cast<std::uint32_t>(Register::Locals))
      found = find_around(entry->value, layout);
  }
  return found;
}

}  // namespace

Locals::Locals(LocalsLayout* own_layout, Locals* enclosing)
    : layout(own_layout), outer(enclosing), size_(own_layout->size) {
  std::uninitialized_fill(cells().begin(), cells().end(), UnifiedNumber{0});
}

void Locals::trace(Tracer& tracer) {
  tracer.mark(layout);
  tracer.mark(outer);
  tracer.mark_all(cells());
}

Locals* find_nearest_locals(Task& task, const LocalsLayout* layout) {
  Locals* found = nullptr;
  for (; found == nullptr && layout != nullptr; layout = layout->outer) {
    if (layout->size > 0) found = find_locals(task, layout);
  }
  return found;
}

Value& local_cell(Task& task, const LocalsLayout& layout, std::size_t index) {
  const Locals* locals = find_locals(task, &layout);
  if (locals == nullptr || index >= locals->cells().size()) {
    throw Error{ErrorKind::Reference,
                fmt::format("This binding belongs to a call of `{}', and none is running.", layout.describe())};
  }
  return locals->cells()[index];
}

void enter_new_locals(Task& task, LocalsLayout& layout) {
  Locals* enclosing = find_nearest_locals(task, layout.outer);
  task.in(Register::Locals)
      .set(Value::of(task.heap().make_with_tail<Locals>(layout.size * sizeof(Value), &layout, enclosing)).raw());
}

}  // namespace lw
