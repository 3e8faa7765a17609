#include "runtime/backtrace.hpp"

#include "runtime/code/code.hpp"
#include "runtime/dialect.hpp"

namespace lw {

Span current_span(const Task& task) {
  Span span;
  task.for_each_activation([&](Activation activation) {
    span = activation.instruction().span;
    return !span;
  });
  return span;
}

std::vector<BacktraceLine> backtrace(const Task& task) {
  std::vector<BacktraceLine> lines;
  const Instruction* previous = nullptr;
  task.for_each_activation([&](Activation activation) {
    const Instruction& instruction = activation.instruction();
    if (!instruction.span) return true;
    if (&instruction == previous) {
      ++lines.back().repeats;
    } else {
      lines.push_back({activation.procedure->code.ir.name, instruction.span});
    }
    previous = &instruction;
    return true;
  });
  return lines;
}

void explain(Error& error, Task& task) {
  if (error.backtrace.empty()) error.backtrace = backtrace(task);
  if (error.hint.empty() && !error.unknown_word.empty()) {
    Scope& scope = task.scope();
    error.hint = scope.dialect.hint_for_unknown_word(error.unknown_word, task, scope);
  }
}

}  // namespace lw
