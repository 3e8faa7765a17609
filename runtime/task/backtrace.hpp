// Where a task is, in terms of the source. Built-in words have none, so their caller stands for them.
#pragma once

#include "runtime/task/task.hpp"

namespace lw {

/// As the front end emitted it.
const Instruction& current_instruction(const Task& task);

/// The innermost running instruction that has a span, and is not built in if any such is running.
Span current_span(const Task& task);

/// For a function that is handed over to be called later, with no code beneath it. If it has no source, the result
/// calls it from where the task is now, so that its errors have a place.
Function* as_callback(Task& task, Function* function);

/// Recursion from one place takes one line.
void add_line(std::vector<BacktraceLine>& lines, std::string_view word, Span span);

/// Innermost first.
std::vector<BacktraceLine> backtrace(const Task& task);

/// Adds what only a person needs, once it is clear that no program will catch the error.
void explain(Error& error, Task& task);

}  // namespace lw
