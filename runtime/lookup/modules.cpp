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

std::span<const Vocabulary> library_of(const DialectInfo& dialect) {
  return dialect.library == nullptr ? std::span<const Vocabulary>() : dialect.library();
}

}  // namespace

Module::Module(Runtime& runtime, const Vocabulary& words) : is_running(false) {
  for (const Word& word : words.words())
    built_in_words_.push_back({runtime.symbol(word.doc.name), make_function(runtime, word)});
}

std::vector<Export> Module::exports() const {
  return is_built_in() ? built_in_words_ : scope->dialect.semantics().exports(*scope);
}

void Module::trace(Tracer& tracer) {
  tracer.mark(scope);
  tracer.mark(program);
  for (const auto& [name, function] : built_in_words_) {
    tracer.mark(name);
    tracer.mark(function);
  }
}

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

bool Modules::load_built_in(Task& task, std::string_view name) {
  const Vocabulary* words = find_library_module(task.scope().dialect.info, name);
  if (words == nullptr) return false;
  Module*& module = built_in_[words];
  if (module == nullptr) module = runtime_.heap.make<Module>(runtime_, *words);
  task.push(Value::of(module));
  return true;
}

void Modules::load_file(Task& task, std::string_view path) {
  if (load_built_in(task, path)) return;
  const Scope& importer = task.scope();
  const std::string file = importer.resolve(path);
  Host& host = runtime_.host;
  if (!host.is_file(file)) {
    throw Error{ErrorKind::Import, fmt::format("No such file or directory: {}", path)}.with_hint(
        hint_for_missing_module(importer.dialect.info, path));
  }
  Dialect& dialect = runtime_.dialect_for(file, importer.dialect);
  const std::string real_path = host.real_path(file);
  load(task, {path, real_path, dialect,
              [&] { return decode_source(real_path, host.read_file(real_path), dialect.info.text_form); }});
}

void Modules::add_main(Scope& scope) { by_identity_[scope.path] = runtime_.heap.make<Module>(&scope); }

void Modules::trace(Tracer& tracer) {
  for (const auto& [identity, module] : by_identity_) tracer.mark(module);
  for (const auto& [words, module] : built_in_) tracer.mark(module);
  tracer.mark(library_state);
  tracer.mark(runner_);
}

void emit_adoption(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "adopt words", [](Task& task, Handle* module) {
    task.scope().dialect.semantics().adopt(task, *static_cast<Module*>(module));
  });
}

void import_words(const Module& module, Scope& importer) {
  if (module.is_written_in(importer.dialect)) return importer.import_all(*module.scope);
  for (const auto& [name, function] : module.exports()) {
    // The library replaces none of a dialect's own words.
    if (module.is_built_in() && importer.dialect.semantics().global_words().contains(name)) continue;
    importer.define(importer.binding(name), function);
  }
}

const Vocabulary* find_library_module(const DialectInfo& dialect, std::string_view name) {
  for (const Vocabulary& module : library_of(dialect)) {
    if (module.title() == name) return &module;
  }
  return nullptr;
}

std::string import_text(const DialectInfo& dialect, std::string_view module) {
  constexpr std::string_view blank = "MODULE";
  std::string text(dialect.import_form.find(blank) == std::string_view::npos ? "-r MODULE" : dialect.import_form);
  return text.replace(text.find(blank), blank.size(), module);
}

std::string hint_for_library_word(const DialectInfo& dialect, std::string_view word) {
  for (const Vocabulary& module : library_of(dialect)) {
    if (module.find(word) != nullptr)
      return fmt::format("`{}` is in {}: import it with `{}`", word, module.title(),
                         import_text(dialect, module.title()));
  }
  return "";
}

std::string hint_for_missing_module(const DialectInfo& dialect, std::string_view path) {
  std::string names;
  for (const Vocabulary& module : library_of(dialect)) {
    const std::string_view title = module.title();
    if (path.starts_with(title.substr(0, title.find('/') + 1))) names.append(names.empty() ? "" : ", ").append(title);
  }
  return names.empty() ? names : "the library has " + names;
}

}  // namespace lw
