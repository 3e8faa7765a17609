#include "runtime/values/function.hpp"

#include "runtime/code/code.hpp"
#include "runtime/values/array.hpp"

namespace lw {

Function::Function(Code* body, std::initializer_list<Value> captures)
    : HeapObject(Type::Function), code(body), captured_count_(static_cast<std::uint8_t>(captures.size())) {
  std::copy(captures.begin(), captures.end(), captured_.begin());
}

std::optional<std::vector<Value>> Function::written_items(Heap& heap) const {
  if (code->written_form == nullptr) return std::nullopt;
  const std::span<const Value> form = code->written_form->elements.items(heap);
  std::vector<Value> items(form.begin(), form.end());
  std::size_t filled = 0;
  for (Value& item : items) {
    if (item.is<Undefined>() && filled < captured_count_) item = captured_.at(filled++);
  }
  return items;
}

std::string Function::describe() const { return code->describe(); }

void Function::trace(Tracer& tracer) {
  tracer.mark(code);
  tracer.mark_all(captured());
}

}  // namespace lw
