#include "stdlib/common/crossing.hpp"

#include <fmt/core.h>

#include "runtime/dialect/semantics.hpp"
#include "stdlib/js_values/coercions.hpp"
#include "stdlib/js_values/json.hpp"

namespace lw::common {
namespace {

HeapObject& of_type(Task& task, Value value, Type wanted) {
  if (value.type() != wanted) value = task.scope().dialect.semantics().convert(value, wanted);
  if (value.type() != wanted) task.wrong_type(wanted, value);
  return *value.heap_object();
}

}  // namespace

String& as_text(Task& task, Value value) { return static_cast<String&>(of_type(task, unquoted(value), Type::String)); }

Sequence& as_list(Task& task, Value value) { return static_cast<Array&>(of_type(task, value, Type::Array)).elements; }

Object& as_object(Task& task, Value value) { return static_cast<Object&>(of_type(task, value, Type::Object)); }

Function& as_function(Task& task, Value value) { return static_cast<Function&>(of_type(task, value, Type::Function)); }

Number as_number(Task& task, Value value) {
  if (!value.is_number()) task.wrong_type(Type::Real, value);
  return value.is<double>() ? number_from(value.as<double>()) : Number(value);
}

double as_real(Task& task, Value value) {
  if (!value.is_number()) task.wrong_type(Type::Real, value);
  return js::to_number(task.heap(), value);
}

std::int64_t as_whole(Task& task, Value value) {
  const Number number = as_number(task, value);
  if (number.is_integer()) return number.truncated();
  throw Error{ErrorKind::Value,
              fmt::format("Expected a whole number of 64 bits, got {} instead.", js::number_text(number.real()))};
}

std::int64_t as_whole_within(Task& task, Value value, std::int64_t least, std::int64_t most, std::string_view what) {
  const std::int64_t whole = as_whole(task, value);
  if (whole >= least && whole <= most) return whole;
  const std::string upper = most == std::numeric_limits<std::int64_t>::max() ? "up" : fmt::format("to {}", most);
  throw Error{ErrorKind::Range, fmt::format("Expected {} from {} {}, got {} instead.", what, least, upper, whole)};
}

std::uint64_t as_count(Task& task, Value value) {
  return static_cast<std::uint64_t>(
      as_whole_within(task, value, 0, std::numeric_limits<std::int64_t>::max(), "a count"));
}

std::size_t as_index(Task& task, Value value, std::size_t size) {
  const std::int64_t index = as_whole(task, value);
  if (static_cast<std::uint64_t>(index) < size) return static_cast<std::size_t>(index);
  throw Error{ErrorKind::Range, fmt::format("The index {} is out of range: the length is {}.", index, size)};
}

Part as_part(Task& task, Value start, Value end, std::size_t size) {
  const auto position = [&task, length = static_cast<std::int64_t>(size)](Value bound) {
    const std::int64_t index = as_whole(task, bound);
    return static_cast<std::size_t>(std::clamp<std::int64_t>(index < 0 ? index + length : index, 0, length));
  };
  const std::size_t last = position(end);
  return {std::min(position(start), last), last};
}

Value unquoted(Value value) {
  String* text = value.is<Function*>() ? js::quoted_text(value) : nullptr;
  return text != nullptr ? Value(text) : value;
}

String& text_form(Runtime& runtime, Value value) {
  value = unquoted(value);
  switch (value.type()) {
    case Type::Integer: return *runtime.numeral(value.as<std::int64_t>());
    case Type::Array:
    case Type::Object: return *runtime.string(js::exact_json_text(runtime.heap, value).value_or(""));
    case Type::Function:
    case Type::Definition:
    case Type::Handle: return *runtime.string(fmt::format("<{}>", type_name(value.type())));
    default: return *js::to_string(runtime, value);
  }
}

Number number_from(double real) { return Number(UnifiedNumber{real}); }

Value index_or_null(std::optional<std::size_t> index) { return index ? Value::integer(*index) : Value(); }

Array* new_list(Heap& heap, std::uint64_t room) {
  // No limit allows more than a buffer holds, and such a count may not fit a size_t.
  if (room > ElementBuffer::max_length) heap.check_room(std::numeric_limits<std::uint64_t>::max());
  return heap.make<Array>(Sequence(heap, {}, static_cast<std::size_t>(room)), Mutability::Mutable);
}

Array* new_list(Heap& heap, Sequence& elements, Part part) {
  return heap.make<Array>(elements.snapshot(heap, part.start, part.end - part.start), Mutability::Mutable);
}

void stop_if_interrupted(Runtime& runtime) {
  if (runtime.is_interrupted.load(std::memory_order_relaxed) && runtime.is_interrupted.exchange(false))
    throw Error{ErrorKind::Interrupt, ""};
}

}  // namespace lw::common
