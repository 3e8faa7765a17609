#include "dialects/okami/foreign.hpp"

#include "runtime/lookup/modules.hpp"
#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

const std::vector<Entry>& entries_of(const Scope& module) {
  return static_cast<ModuleWords*>(module.dialect_state)->entries;
}

/// Cells that lw lays down for itself, which have no place in the source.
std::uint32_t add_cells(Engine& engine, std::int64_t first, std::int64_t second) {
  engine.align();
  const std::int64_t address = engine.here();
  for (const std::int64_t cell : {first, second}) engine.lay_down(cell, engine.cell_size);
  return static_cast<std::uint32_t>(address);
}

/// A thread that runs the word serves for every kind of code field, and follows later changes to it.
Builder& emit_word(Builder& code, Engine& engine, std::int64_t xt) {
  auto* thread = engine.scope.runtime.heap.make<Thread>(engine, add_cells(engine, xt, engine.built_in_xt("exit")));
  return code.emit_with(Op::EnterThread, Engine::leaving_thread, thread);
}

}  // namespace

void use_file(Task& task, Engine& engine) {
  // Not through the word buffer, since a path may be longer than a word.
  const Span path = engine.visit().input.read_token(true);
  if (!path) throw Error{ErrorKind::Syntax, "The file ends where the name of a file is due."};
  // All the engine's code shares one scope, so it is the source that tells where a path starts.
  Host& host = task.runtime.host;
  const std::string importer = host.is_file(path.source->name()) ? host.real_path(path.source->name()) : "";
  auto* scope = task.heap().make<Scope>(task.runtime, engine.scope.dialect, importer);
  Function* import = scope->dialect.semantics().Semantics::compile_import(path.text(), *scope);
  engine.push_return(engine.ip);
  task.call(import->code->procedure_for(*scope));
}

void adopt_words(Engine& engine, const Module& module) {
  if (module.is_written_in(engine.scope.dialect)) {
    for (const Entry& entry : entries_of(*module.scope)) engine.add_entry(entry.name, entry.start);
    return;
  }
  for (const auto& [name, function] : module.exports()) {
    engine.add_entry(name->view(), add_cells(engine, Engine::code_value(Role::Foreign),
                                             static_cast<std::int64_t>(engine.foreign_words.size())));
    engine.foreign_words.push_back(function);
  }
}

std::vector<Export> export_words(Engine& engine, Scope& module) {
  Runtime& runtime = module.runtime;
  std::vector<Export> words;
  for (const Entry& entry : entries_of(module)) {
    Builder code(entry.name);
    // The closing Return tells the tools where the word was defined.
    emit_word(code, engine, entry.start).at(engine.span_at(entry.start));
    words.push_back({runtime.symbol(entry.name), make_function(runtime.heap, code, &engine.scope)});
  }
  return words;
}

Code* make_token_runner(Engine& engine) {
  Builder code("execute");
  return make_function(engine.scope.runtime.heap, emit_word(code, engine, engine.built_in_xt("execute")), &engine.scope)
      ->code;
}

}  // namespace lw::okami
