// Calls whose function is not simply one with that many parameters.
#include "runtime/dialect/semantics.hpp"
#include "runtime/loop/fast_functions.hpp"
#include "runtime/loop/slow_path.hpp"

namespace lw {
namespace {

std::string count_of_arguments(std::size_t count) { return fmt::format("{} argument{}", count, count == 1 ? "" : "s"); }

void check_arity(const Function& function, std::size_t count) {
  const Arity arity = function.arity;
  if (count == arity.parameters || (arity.has_rest && count > arity.parameters)) return;
  throw Error{ErrorKind::Type,
              fmt::format("`{}' takes {}{}, but got {}.", function.code->ir.name, arity.has_rest ? "at least " : "",
                          count_of_arguments(arity.parameters), count)};
}

/// ( word results... -- word result ). The kept stack has the word, and the depth at which its arguments began.
void settle_results(Task& task) {
  const auto start = static_cast<std::size_t>(task.kept.from_top(0).value.as<std::int64_t>());
  auto* word = task.kept.from_top(1).value.as<Function*>();
  if (task.depth() < start || task.stack.floor[start - 1].get_if<Function>() != word)
    throw Error{ErrorKind::Range, fmt::format("`{}' takes more arguments than it got.", word->code->ir.name)};
  const std::size_t results = task.depth() - start;
  if (results != 1) task.push(results == 0 ? Value() : Value(task.pop_array(results, Mutability::Mutable)));
}

/// A word may leave any number of values. None stands for null, and several for a list.
void apply_word(Task& task, Function* word, std::size_t count) {
  Function*& caller = task.runtime.word_caller;
  if (caller == nullptr) {
    Builder code("a call of a word");
    code.emit_with(Op::KeepInputs, 2).emit_with(Op::CallKept, 1);
    code.emit(Op::CallNative, make_native(task.runtime, "settle results", settle_results)).emit_with(Op::Forget, 2);
    caller = make_function(task.heap(), code);
  }
  const std::size_t start = task.depth() - count;
  task.push(word);
  task.push(Value::integer(start));
  task.call(caller);
}

void apply(Task& task, Op op, std::size_t count) {
  task.require(count + (op == Op::ApplyMethod ? 2 : 1));
  const Value callee = task.stack.from_top(count);
  auto* function = callee.get_if<Function>();
  if (function == nullptr) {
    throw Error{ErrorKind::Type, fmt::format("Only a function can be called, but this is of type {}.",
                                             task.scope().dialect.semantics().name_of(callee.type()))};
  }
  const Arity arity = function->arity;
  if (!arity.is_known()) return apply_word(task, function, count);
  if (arity.needs_receiver && op != Op::ApplyMethod)
    throw Error{ErrorKind::Type,
                fmt::format("The method `{}' needs an object to be called on.", function->code->ir.name)};
  check_arity(*function, count);

  if (arity.has_rest) task.push(task.pop_array(count - arity.parameters, Mutability::Mutable));
  const std::size_t inputs = arity.parameters + (arity.has_rest ? 1U : 0U);
  if (arity.needs_receiver) task.push(task.stack.from_top(inputs + 1));
  if (!is_tail_call(op) || calls_into_library(*task.step, *function)) return task.call(function);
  remove_callee(task.stack.top, inputs);
  task.tail_call(function);
}

/// Gives the count of the elements.
std::size_t spread(Task& task) {
  const std::span<const Value> elements = task.pop<Array*>()->elements.items(task.heap());
  task.stack.reserve(task.heap(), elements.size());
  for (const Value& element : elements) task.push(element);
  return elements.size();
}

}  // namespace

Retry run_function_instruction(Task& task, Op op) {
  const auto count = static_cast<std::size_t>(task.step->immediate);
  if (op == Op::MakeClosure) return check_and_retry(task, op);
  apply(task, op, info(op).counts_inputs() ? count : spread(task));
  return done;
}

}  // namespace lw
