#include "runtime/loop/slow_path.hpp"

#include "runtime/runtime.hpp"

namespace lw {
namespace {

std::optional<Type> declared_type(std::string_view input, Rule rule) {
  if (input == "number") return Type::Real;
  if (input == "flag" && rule == Rule::Strict) return Type::Boolean;
  if (input == "quote") return Type::Function;
  return std::nullopt;
}

Retry run_stack_instruction(Task& task, Op op) {
  if (op == Op::Roll) task.require(static_cast<std::size_t>(task.step->immediate) + 1);
  check_inputs(task, op);
  const auto wanted = static_cast<Type>(task.step->immediate);
  if (op == Op::Check && task.top().type() != wanted) task.wrong_type(wanted, task.top());
  return attempt_here(task, op);
}

Retry run_kept_instruction(Task& task, Op op) {
  const auto operand = static_cast<std::size_t>(task.step->immediate);
  if (info(op).counts_inputs()) task.require(operand);
  if (info(op).keeps_count()) task.kept.reserve(task.heap(), operand);
  return check_and_retry(task, op);
}

}  // namespace

void check_inputs(Task& task, Op op) {
  const EffectNames inputs = info(op).inputs();
  for (int depth = 0; depth < inputs.count(); ++depth) {
    task.require(static_cast<std::size_t>(depth) + 1);
    const Value input = task.stack.from_top(static_cast<std::size_t>(depth));
    const std::optional<Type> type = declared_type(inputs.from_top(depth), task.step->rule);
    if (!type || (type == Type::Real ? input.is_number() : input.type() == type)) continue;
    task.stack.top -= depth;
    task.wrong_type(*type, input);
  }
}

Retry check_and_retry(Task& task, Op op) {
  check_inputs(task, op);
  return attempt_here(task, op);
}

Retry run_slow_path(Task& task, Op op) {
  std::atomic<bool>& is_interrupted = task.runtime.is_interrupted;
  if (is_interrupted.load(std::memory_order_relaxed) && is_interrupted.exchange(false))
    throw Error{ErrorKind::Interrupt, ""};
  if (!task.stack.has_room()) check_depth_of_cells(task);
  task.stack.reserve(task.heap(), 1);
  task.kept.reserve(task.heap(), 1);

  const Step& step = *task.step;
  if (step.fallback == Fallback::Lookup && op == step.op) {
    const Meaning& meaning = step.site->look_up(task.top());
    const bool guessed_right = meaning.kind == Meaning::Kind::Instruction && meaning.instruction == op;
    if (!guessed_right) return perform(task, meaning, *step.site->binding->name);
  }
  switch (info(op).family) {
    case Family::Stack: return run_stack_instruction(task, op);
    case Family::Number: return run_number_instruction(task, op);
    case Family::Logic: return run_logic_instruction(task, op);
    case Family::Call: return run_call_instruction(task, op);
    case Family::Function: return run_function_instruction(task, op);
    case Family::Kept: return run_kept_instruction(task, op);
    case Family::Lookup: return run_lookup_instruction(task, op);
    case Family::Iteration: return run_iteration_instruction(task, op);
    case Family::Collection: return run_collection_instruction(task, op);
    case Family::Register: return run_register_instruction(task, op);
    case Family::Cell: return run_cell_instruction(task, op);
    case Family::Tiering: return run_tiering_instruction(task, op);
    case Family::Constant:
    case Family::Jump: break;
  }
  return check_and_retry(task, op);
}

}  // namespace lw
