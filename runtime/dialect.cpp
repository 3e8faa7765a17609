#include "runtime/dialect.hpp"

#include "core/text/ascii_case.hpp"
#include "core/text/spelling.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/runtime.hpp"

namespace lw {

const DialectInfo* find_dialect(std::span<const DialectInfo> dialects, std::string_view name) {
  const auto found =
      std::find_if(dialects.begin(), dialects.end(), [&](const auto& each) { return each.name == name; });
  return found == dialects.end() ? nullptr : &*found;
}

const DialectInfo* dialect_of_file(std::span<const DialectInfo> dialects, std::string_view path) {
  const std::string name = ascii_lower(path);
  const auto found = std::find_if(dialects.begin(), dialects.end(),
                                  [&](const auto& each) { return name.ends_with(ascii_lower(each.extension)); });
  return found == dialects.end() ? nullptr : &*found;
}

Function* Dialect::compile_import(std::string_view path, Scope& scope) {
  Builder code("import");
  code.emit(Op::PushObject, runtime.string(path));
  emit_native(code, runtime, "load module",
              [](Task& task, String* file) { task.runtime.modules().load_file(task, file->view()); });
  emit_adoption(code, runtime);
  return make_function(runtime.heap, code, &scope);
}

void Dialect::adopt(Task& task, const Module& module) { import_words(module, task.scope()); }

std::vector<Procedure*> Dialect::inspect(const SourcePtr& source, Scope& scope) {
  return {&compile(source, scope)->code->procedure_for(scope)};
}

std::vector<Export> Dialect::exports(Scope& scope) {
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

Meaning Dialect::built_in_meaning(Symbol& name, Scope& scope) {
  const auto word = global_words_.find(&name);
  return word == global_words_.end() ? Meaning{} : Meaning::calling(word->second, scope);
}

std::vector<std::string> Dialect::visible_words(Task& task, Scope& scope) const {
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

std::string Dialect::hint_for_unknown_word(std::string_view word, Task& task, Scope& scope) const {
  return spelling_hint(word, visible_words(task, scope));
}

std::string Dialect::prompt(const PromptState& state) const {
  return fmt::format("{}:{}:{}{} ", info.name, state.line, state.stack_depth, state.is_continuation ? '*' : '>');
}

Scope& Dialect::spare_scope() {
  if (spare_scope_ == nullptr) spare_scope_ = runtime.heap.make<Scope>(runtime, *this, "");
  return *spare_scope_;
}

Function* Dialect::make_word(const Word& word) {
  Function* function = make_function(runtime, word);
  function->code->built_into = this;
  return function;
}

void Dialect::add_global_word(std::string_view name, Function* function) {
  global_words_[runtime.symbol(name)] = function;
}

void Dialect::add_global_words(const Vocabulary& vocabulary) {
  for (const Word& word : vocabulary.words()) add_global_word(word.doc.name, make_word(word));
}

void Dialect::add_prototype(const Vocabulary& vocabulary, std::span<const Type> types) {
  auto* prototype = runtime.heap.make<Object>();
  prototype->set(runtime, runtime.symbol(prototype_key)->name(), Null{});
  for (const Word& word : vocabulary.words()) {
    prototype->set(runtime, runtime.symbol(word.doc.name)->name(), make_word(word));
  }
  for (const Type type : types) prototypes_.set(runtime, type, prototype);
}

void Dialect::trace(Tracer& tracer) {
  for (const auto& [name, function] : global_words_) {
    tracer.mark(name);
    tracer.mark(function);
  }
  prototypes_.trace(tracer);
  tracer.mark(spare_scope_);
}

}  // namespace lw
