#include "runtime/values/function.hpp"

#include "runtime/code/code.hpp"
#include "runtime/values/array.hpp"

namespace lw {

Function* Function::with_room(Heap& heap, Code* body, std::size_t captured_count, Arity expected) {
  auto* function = heap.make_with_tail<Function>(captured_count * sizeof(Value), body, expected);
  function->captured_count_ = static_cast<std::uint16_t>(captured_count);
  return function;
}

Function* Function::make_closure(Heap& heap, Code* body, std::span<const Value> captures, Arity expected) {
  Function* closure = with_room(heap, body, captures.size(), expected);
  std::uninitialized_copy(captures.begin(), captures.end(), tail_of<Value>(closure));
  return closure;
}

Function* Function::bound_to(Heap& heap, Value receiver) const {
  Function* bound = with_room(heap, code, captured_count_ + 1U, {arity.parameters, arity.has_rest});
  new (tail_of<Value>(bound)) Value(receiver);
  std::uninitialized_copy_n(captured().begin(), captured_count_, tail_of<Value>(bound) + 1);
  return bound;
}

std::optional<std::vector<Value>> Function::written_items(Heap& heap) const {
  if (code->written_form == nullptr) return std::nullopt;
  const std::span<const Value> form = code->written_form->elements.items(heap);
  std::vector<Value> items(form.begin(), form.end());
  std::size_t filled = 0;
  for (Value& item : items) {
    if (item.is<Undefined>() && filled < captured_count_) item = captured()[filled++];
  }
  return items;
}

std::string Function::describe() const { return code->describe(); }

void Function::trace(Tracer& tracer) {
  tracer.mark(code);
  tracer.mark_all(captured());
}

}  // namespace lw
