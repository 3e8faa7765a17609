#include "runtime/interpreter.hpp"

#include <utility>

#include "runtime/dialect/semantics.hpp"
#include "runtime/events/event_loop.hpp"
#include "runtime/inspect/insight.hpp"
#include "runtime/lookup/modules.hpp"

namespace lw {

Interpreter::Interpreter(Runtime& runtime, std::string_view dialect_name, const std::string& main_file)
    : scope_(runtime, runtime.heap.make<Scope>(runtime, runtime.dialect(dialect_name),
                                               main_file.empty() ? "" : runtime.host.real_path(main_file))),
      task_(runtime, runtime.heap.make<Task>(runtime)) {
  if (!main_file.empty()) runtime.modules().add_main(*scope_);
}

Function* Interpreter::compile(const SourcePtr& source) {
  runtime().log.write(LogLevel::Info, "compiler: compiling {} as {}", source->name(), dialect().info.name);
  return dialect().compile(source, *scope_);
}

void Interpreter::run(Function* program) {
  task_->run(program, *scope_);
  runtime().events().run(*task_);
}

void Interpreter::import(std::string_view path) { run(dialect().semantics().compile_import(path, *scope_)); }

Roots<Procedure> Interpreter::inspect(const SourcePtr& source) const {
  return dialect().insight().inspect(source, *scope_);
}

void Interpreter::recover_stack() {
  auto& stack = task_->stack;
  if (stack.floor == stack.bottom) return;
  runtime().events().clear();
  stack.top = std::exchange(stack.floor, stack.bottom);
}

}  // namespace lw
