// Running source text in one dialect. Its words and its stack last from one run to the next.
#pragma once

#include "runtime/dialect.hpp"
#include "runtime/runtime.hpp"

namespace lw {

class Interpreter {
 public:
  /// `main_file` is where relative imports start. It may be empty.
  Interpreter(Runtime& runtime, std::string_view dialect_name, const std::string& main_file = "");

  Function* compile(const SourcePtr& source);
  /// Runs it, and then all that it leaves pending. An error that the program does not catch is thrown.
  void run(Function* program);
  void run(const SourcePtr& source) { run(compile(source)); }
  void import(std::string_view path);
  /// See Insight::inspect.
  Roots<Procedure> inspect(const SourcePtr& source) const;
  /// For going on after an error or an interrupt. If the program was waiting inside a file that has hidden the stack,
  /// it is given up with all that is pending, and the stack comes back.
  void recover_stack();

  [[nodiscard]] Runtime& runtime() const { return scope_->runtime; }
  [[nodiscard]] Dialect& dialect() const { return scope_->dialect; }
  [[nodiscard]] Scope& scope() const { return *scope_; }
  [[nodiscard]] Task& task() const { return *task_; }

 private:
  Root<Scope> scope_;
  Root<Task> task_;
};

}  // namespace lw
