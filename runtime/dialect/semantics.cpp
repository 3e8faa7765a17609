#include "runtime/dialect/semantics.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/runtime.hpp"

namespace lw {

Function* Semantics::compile_import(std::string_view path, Scope& scope) {
  Builder code("import");
  code.emit(Op::PushObject, runtime.string(path));
  emit_native(code, runtime, "load module",
              [](Task& task, String* file) { task.runtime.modules().load_file(task, file->view()); });
  emit_adoption(code, runtime);
  return make_function(runtime.heap, code, &scope);
}

void Semantics::adopt(Task& task, const Module& module) { import_words(module, task.scope()); }

std::vector<Export> Semantics::exports(Scope& scope) {
  std::vector<Export> words;
  for (Binding* binding : scope.defined()) {
    const Meaning& meaning = binding->meaning;
    Builder code{std::string(binding->name->view())};
    // A constant may be assigned again, by the file's own words.
    if (meaning.kind == Meaning::Kind::Constant) code.emit(Op::LoadBinding, binding);
    // Code that the file has imported itself must still run in the file's scope.
    if (meaning.kind != Meaning::Kind::Constant) code.emit(Op::PushObject, meaning.value.heap_object()).emit(Op::Call);
    words.push_back({binding->name, make_function(runtime.heap, code, &scope)});
  }
  return words;
}

Meaning Semantics::built_in_meaning(Symbol& name, Scope& scope) {
  const auto word = global_words_.find(&name);
  return word == global_words_.end() ? Meaning{} : Meaning::calling(word->second, scope);
}

std::vector<std::string> Semantics::visible_words(Task& task, Scope& scope) const {
  std::vector<std::string> words;
  for (const auto& [name, function] : global_words_) words.emplace_back(name->view());
  for (const Binding* binding : scope.defined()) words.emplace_back(binding->name->view());
  prototypes_.for_each_link(prototypes_.of(task.top()), [&](Object& prototype) {
    for (std::size_t position = 0; position < prototype.size(); ++position)
      words.emplace_back(prototype.key_at(position)->view());
    return true;
  });
  return words;
}

std::string Semantics::hint_for_unknown_word(std::string_view word, Task& task, Scope& scope) const {
  const std::string hint = hint_for_library_word(dialect.info, word);
  return hint.empty() ? spelling_hint(word, visible_words(task, scope)) : hint;
}

Scope& Semantics::spare_scope() {
  if (spare_scope_ == nullptr)
    spare_scope_ = runtime.heap.make<Scope>(runtime, dialect, std::string(dialect.info.file));
  return *spare_scope_;
}

Function* Semantics::make_word(const Word& word) {
  Function* function = make_function(runtime, word);
  function->code->built_into = &dialect;
  return function;
}

void Semantics::add_global_word(std::string_view name, Function* function) {
  global_words_[runtime.symbol(name)] = function;
}

void Semantics::add_global_words(const Vocabulary& vocabulary) {
  for (const Word& word : vocabulary.words()) add_global_word(word.doc.name, make_word(word));
}

void Semantics::add_prototype(const Vocabulary& vocabulary, std::span<const Type> types) {
  auto* prototype = runtime.heap.make<Object>();
  prototype->set(runtime, runtime.symbol(prototype_key)->name(), Null{});
  for (const Word& word : vocabulary.words()) {
    prototype->set(runtime, runtime.symbol(word.doc.name)->name(), make_word(word));
  }
  for (const Type type : types) prototypes_.set(runtime, type, prototype);
}

std::vector<WordGroup> Semantics::documented_words() const {
  WordGroup group{"built-in words", {}};
  for (const auto& [name, function] : global_words_) group.words.push_back({name->view(), "", "", {}});
  std::sort(group.words.begin(), group.words.end(), [](const WordDoc& a, const WordDoc& b) { return a.name < b.name; });
  return {group};
}

void Semantics::trace(Tracer& tracer) {
  for (const auto& [name, function] : global_words_) {
    tracer.mark(name);
    tracer.mark(function);
  }
  prototypes_.trace(tracer);
  tracer.mark(spare_scope_);
}

}  // namespace lw
