// Arithmetic, order and equality, on operands of other kinds than their fast paths take.
#include "runtime/loop/slow_path.hpp"
#include "runtime/values/equality.hpp"
#include "runtime/values/sameness.hpp"

namespace lw {
namespace {

Value converted(Number number, Op op, Rule rule) {
  const bool works_on_bits = info(op).rule == RuleKind::None;
  if (works_on_bits) return number.truncated();
  return rule == Rule::UnifiedNumbers ? Value(UnifiedNumber{number.real()}) : Value(number);
}

}  // namespace

Retry run_number_instruction(Task& task, Op op) {
  check_inputs(task, op);
  for (Value& input : task.top_values(static_cast<std::size_t>(info(op).inputs().count()))) {
    // Going through an integer would lose the sign of zero.
    if (task.step->rule != Rule::UnifiedNumbers || !input.is<UnifiedNumber>())
      input = converted(Number(input), op, task.step->rule);
  }
  return attempt_here(task, op);
}

Retry run_logic_instruction(Task& task, Op op) {
  if (info(op).rule == RuleKind::Truth || op == Op::IsType) return check_and_retry(task, op);
  task.foresee_pops(2);
  const Value b = task.pop();
  const Value a = task.pop();
  const bool holds = op == Op::Equal || op == Op::NotEqual ? equal(task.heap(), a, b) : strictly_equal(a, b);
  task.push(holds == (op == Op::Equal || op == Op::Same));
  return done;
}

}  // namespace lw
