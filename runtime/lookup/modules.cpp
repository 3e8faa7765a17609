#include "runtime/lookup/modules.hpp"

#include <utility>

#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

Module& running_module(Task& task) { return *static_cast<Module*>(task.kept.from_top(0).value.as<Handle*>()); }

/// A limit can stop the runner before it has hidden the stack, or after it has given it back.
void give_stack_back(Task& task, Module& module) {
  if (const auto hidden = std::exchange(module.importer_depth, std::nullopt)) task.reveal_stack(*hidden);
}

void enter_module(Task& task) {
  Module& module = running_module(task);
  module.importer_depth = task.hide_stack();
  task.call(module.program->code->procedure_for(*module.scope));
}

void leave_module(Task& task) {
  Module& module = running_module(task);
  give_stack_back(task, module);
  module.is_running = false;
  module.program = nullptr;
}

/// ( module -- module )
Function* make_runner(Runtime& runtime) {
  Builder code("import");
  code.keep(OnError::Run)
      .emit(Op::CallNative, make_native(runtime, "enter module", enter_module))
      .emit(Op::CallNative, make_native(runtime, "leave module", leave_module))
      .emit(Op::Restore);
  return make_function(runtime.heap, code);
}

}  // namespace

void Module::undo(Task& task) {
  give_stack_back(task, *this);
  task.runtime.modules().forget(*this);
}

void Modules::load(Task& task, const ModuleRequest& request) {
  if (const auto known = by_identity_.find(request.identity); known != by_identity_.end()) {
    if (known->second->is_running)
      throw Error{ErrorKind::Import, fmt::format("Circular import: {}", request.as_written)};
    task.push(Value::of(known->second));
    return;
  }
  runtime_.log.write(LogLevel::Info, "compiler: loading {}", request.identity);
  Heap& heap = runtime_.heap;
  auto* module = heap.make<Module>(heap.make<Scope>(runtime_, request.dialect, request.identity));
  module->program = request.dialect.semantics().compile_module(request.read(), *module->scope);
  if (runner_ == nullptr) runner_ = make_runner(runtime_);
  task.call(runner_);
  task.push(Value::of(module));
  by_identity_[request.identity] = module;
}

void Modules::load_file(Task& task, std::string_view path) {
  const Scope& importer = task.scope();
  const std::string file = importer.resolve(path);
  Host& host = runtime_.host;
  if (!host.is_file(file)) throw Error{ErrorKind::Import, fmt::format("No such file or directory: {}", path)};
  Dialect& dialect = runtime_.dialect_for(file, importer.dialect);
  const std::string real_path = host.real_path(file);
  load(task, {path, real_path, dialect,
              [&] { return decode_source(real_path, host.read_file(real_path), dialect.info.text_form); }});
}

void Modules::add_main(Scope& scope) { by_identity_[scope.path] = runtime_.heap.make<Module>(&scope); }

void Modules::trace(Tracer& tracer) {
  for (const auto& [identity, module] : by_identity_) tracer.mark(module);
  tracer.mark(runner_);
}

void emit_adoption(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "adopt words", [](Task& task, Handle* module) {
    task.scope().dialect.semantics().adopt(task, *static_cast<Module*>(module));
  });
}

void import_words(const Module& module, Scope& importer) {
  Dialect& dialect = module.scope->dialect;
  if (&dialect == &importer.dialect) return importer.import_all(*module.scope);
  for (const auto& [name, function] : dialect.semantics().exports(*module.scope))
    importer.define(importer.binding(name), function);
}

}  // namespace lw
