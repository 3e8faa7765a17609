#include "runtime/task/backtrace.hpp"

#include <map>

#include "runtime/cells/cell_memory.hpp"
#include "runtime/code/code.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw {

const Instruction& current_instruction(const Task& task) { return activation_of(*task.step).instruction(); }

Span current_span(const Task& task) {
  Span span;
  task.for_each_activation([&](Activation activation) {
    const ThreadMap* thread = activation.procedure->code.thread.get();
    const Span here =
        thread != nullptr ? thread->memory.blame(thread->memory.address_of(activation)) : activation.instruction().span;
    // A built-in function may have a source, but the mistake is more likely its caller's.
    const bool is_built_in = activation.procedure->code.built_into != nullptr;
    if (here && (!span || !is_built_in)) span = here;
    return !here || is_built_in;
  });
  return span;
}

Function* as_callback(Task& task, Function* function) {
  if (function == nullptr || function->code->home != nullptr) return function;
  Builder code("a callback");
  code.at(current_span(task)).emit(Op::PushObject, function).emit(Op::Call);
  return make_function(task.heap(), code, &task.scope());
}

void add_line(std::vector<BacktraceLine>& lines, std::string_view word, Span span) {
  if (span) span = span.source->in_file(span);
  const Span last = lines.empty() ? Span{} : lines.back().place.span();
  if (!lines.empty() && last.source == span.source && last.begin == span.begin && lines.back().word == word) {
    ++lines.back().repeats;
  } else {
    lines.push_back({std::string(word), span});
  }
}

std::vector<BacktraceLine> backtrace(const Task& task) {
  std::vector<BacktraceLine> lines;
  std::map<const CellMemory*, CellMemory::BacktracePlace> places;
  task.for_each_activation([&](Activation activation) {
    const Code& code = activation.procedure->code;
    if (code.thread) {
      // One frame stands for all the calls between threads, which are on their own return stack.
      const CellMemory& memory = code.thread->memory;
      memory.add_backtrace(lines, memory.address_of(activation), places[&memory]);
    } else if (const Span span = activation.instruction().span) {
      add_line(lines, code.ir.name, span);
    }
    return true;
  });
  return lines;
}

void explain(Error& error, Task& task) {
  if (error.backtrace.empty()) error.backtrace = backtrace(task);
  if (error.hint.empty() && !error.unknown_word.empty()) {
    Scope& scope = task.scope();
    error.hint = scope.dialect.semantics().hint_for_unknown_word(error.unknown_word, task, scope);
  }
}

}  // namespace lw
