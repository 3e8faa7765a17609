// Cells that each call has afresh, and that the functions it makes can keep.
#pragma once

#include "runtime/task/task.hpp"

namespace lw {

/// Stands for one place in the source that has locals.
struct LocalsLayout final : HeapObject {
  LocalsLayout(Symbol* owner_name, LocalsLayout* written_inside) : name(owner_name), outer(written_inside) {}

  [[nodiscard]] std::string describe() const override { return name->describe(); }
  void trace(Tracer& tracer) override {
    tracer.mark(name);
    tracer.mark(outer);
  }

  [[nodiscard]] bool is_empty_throughout() const { return size == 0 && outer == nullptr; }

  Symbol* name;
  LocalsLayout* outer;
  std::uint32_t size = 0;
};

class Locals final : public HeapObject {
 public:
  /// From the task's register, which holds locals or null.
  static Locals* in(Value value) { return value.is<Handle*>() ? value.raw().as<Locals*>() : nullptr; }
  /// The cells start at zero.
  Locals(LocalsLayout* own_layout, Locals* enclosing);

  [[nodiscard]] std::span<Value> cells() const { return {tail_of<Value>(this), size_}; }
  void trace(Tracer& tracer) override;

  LocalsLayout* const layout;
  Locals* const outer;  // Of the code that this is written inside.

 private:
  std::size_t size_;
};

/// The locals of this layout, or else of the nearest one around it. It looks among those of the running
/// code, and then among its callers'. Null if there are none.
Locals* find_nearest_locals(Task& task, const LocalsLayout* layout);
/// Throws if no running call has these locals.
Value& local_cell(Task& task, const LocalsLayout& layout, std::size_t index);
void enter_new_locals(Task& task, LocalsLayout& layout);

}  // namespace lw
