#include "stdlib/js_values/js_dialect.hpp"

#include <charconv>

#include "runtime/values/doubles.hpp"

namespace lw::js {
namespace {

bool satisfies(Op comparison, std::partial_ordering order) {
  if (comparison == Op::FloatLess) return std::is_lt(order);
  if (comparison == Op::FloatGreater) return std::is_gt(order);
  return comparison == Op::FloatLessEqual ? std::is_lteq(order) : std::is_gteq(order);
}

}  // namespace

void JsDialect::operate(Task& task, Op op) {
  const Value b = task.pop();
  const Value a = task.pop();
  if (op == Op::FloatAdd) return task.push(add(runtime, a, b));
  if (op == Op::Same || op == Op::NotSame) return task.push(strictly_equal(a, b) == (op == Op::Same));
  if (op >= Op::FloatLess) return task.push(satisfies(op, compare(runtime.heap, a, b, string_unit)));
  task.push(operate_on_doubles(op, to_number(runtime.heap, a), to_number(runtime.heap, b)));
}

Instruction read_instruction(Runtime& runtime, std::string_view key) {
  String* shared_key = runtime.symbol(key)->name();
  std::int32_t index = -1;
  std::from_chars(key.data(), key.data() + key.size(), index);
  if (index >= 0 && std::to_string(index) == key) return {Op::GetElement, shared_key, index};
  return {key == "length" ? Op::GetLength : Op::GetProperty, shared_key};
}

}  // namespace lw::js
