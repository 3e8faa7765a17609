#include "dialects/oh/oh.hpp"

#include "dialects/oh/compiler.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

/// Compiling may run code, so it waits until there is a task to run it.
struct PendingSource final : Handle {
  PendingSource(SourcePtr text, bool is_typed) : source(std::move(text)), is_entry(is_typed) {}

  SourcePtr source;
  bool is_entry;
};

Function* compile_source(Task& task, const PendingSource& pending) {
  TextReader reader(pending.source, pending.is_entry ? Oh::of(task).read_next_line : nullptr);
  Compiler compiler(task, reader);
  Fragment program = compiler.compile_rest();
  program.span = reader.whole();
  return compiler.function_from(program, "the top level");
}

/// ( -- function )
Builder compiling_code(Oh& oh, const SourcePtr& source, bool is_entry) {
  Builder code("compile");
  code.emit(Op::PushObject, oh.runtime.heap.make<PendingSource>(source, is_entry));
  code.emit(Op::CallNative, oh.native_word([](Task& task, Handle* pending) {
    return compile_source(task, *static_cast<PendingSource*>(pending));
  }));
  return code;
}

/// For a built-in immediate word that is run as a function, as by `name:`.
void run_syntax(Task& task, const Syntax& syntax) {
  Compiler compiler(task, Oh::of(task).reader());
  Fragment fragment = compiler.new_fragment({});
  syntax.compile(compiler, fragment);
  if (syntax.kind == Entry::Kind::Immediate1) task.push(compiler.function_from(fragment, std::string(syntax.doc.name)));
}

Function* make_method_caller(Heap& heap) {
  Builder code("a method");
  return make_function(heap, code.emit({.op = Op::Call, .detaches = true}).emit(Op::PushUndefined));
}

}  // namespace

Oh::Oh(Runtime& owner, const DialectInfo& description)
    : JsDialect(owner, description, oh::write_property),
      just_return(owner.heap.make<Code>(Builder("quoted text").finish())),
      method_caller(make_method_caller(owner.heap)),
      item_places(owner.heap.make<ItemPlaces>()),
      built_in_(owner.heap.make<Environment>(nullptr)),
      syntax_runner_(native_word([](Task& task, Oh& oh, std::int64_t index) {
        run_syntax(task, oh.syntax_.at(static_cast<std::size_t>(index)));
      })) {
  for (const auto add : {add_defining_syntax, add_control_syntax, add_literal_syntax, add_binding_syntax,
                         add_time_syntax, add_handler_syntax})
    add(syntax_);
  for (const auto add : {add_basic_words, add_data_words, add_css_word, add_compiling_words, add_host_words,
                         add_page_words, add_asset_words, add_dom_word, add_canvas_words})
    add(words_);

  Heap& heap = owner.heap;
  syntax_runner_->code->built_into = this;
  for (const Word& word : words_.words()) {
    built_in_->define(heap, *owner.symbol(word.doc.name), heap.make<Entry>(Entry::Kind::Normal, make_word(word)));
  }
  for (std::size_t index = 0; index < syntax_.size(); ++index) {
    auto* function = heap.make<Function>(syntax_runner_->code, std::initializer_list<Value>{Value::integer(index)});
    built_in_->define(heap, *owner.symbol(syntax_[index].doc.name), heap.make<Entry>(syntax_[index].kind, function));
  }
}

Function* Oh::compile(const SourcePtr& source, Scope& scope) {
  return make_function(runtime.heap, compiling_code(*this, source, false).emit(Op::Call), &scope);
}

Function* Oh::compile_entry(const SourcePtr& source, Scope& scope) {
  Function* show_stack = built_in_->own(*runtime.symbol("s"))->function;
  return make_function(runtime.heap,
                       compiling_code(*this, source, true).emit(Op::Call).emit(Op::CallNative, show_stack), &scope);
}

std::vector<Procedure*> Oh::inspect(const SourcePtr& source, Scope& scope) {
  const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
  Builder code = compiling_code(*this, source, false);
  task->run(make_function(runtime.heap, code, &scope), scope);
  std::vector<Procedure*> procedures{&task->pop<Function*>()->code->procedure_for(scope)};
  root_of(scope).for_each_own([&](const String& /*name*/, const Entry& entry) {
    if (!entry.is_binding() && entry.function->code->home == &scope)
      procedures.push_back(&entry.function->code->procedure_for(scope));
  });
  return procedures;
}

void Oh::adopt(Task& task, const Module& module) {
  words_of(*this, module)->for_each_own([&](const String& name, Entry& entry) {
    environment(task).define(runtime.heap, *runtime.symbol(name.view()), &entry);
  });
}

std::vector<Export> Oh::exports(Scope& scope) {
  std::vector<Export> words;
  root_of(scope).for_each_own([&](const String& name, Entry& entry) {
    if (entry.kind == Entry::Kind::Normal) words.push_back({runtime.symbol(name.view()), function_of(entry, scope)});
  });
  return words;
}

Environment* words_of(Oh& oh, const Module& module) {
  Scope& scope = *module.scope;
  if (&scope.dialect == &oh) return &oh.root_of(scope);
  Heap& heap = oh.runtime.heap;
  auto* words = heap.make<Environment>(nullptr);
  for (const auto& [name, function] : scope.dialect.exports(scope))
    words->define(heap, *name, heap.make<Entry>(Entry::Kind::Normal, function));
  return words;
}

std::vector<WordGroup> Oh::documented_words() const {
  WordGroup immediates{"immediate words", {}};
  for (const Syntax& each : syntax_) immediates.words.push_back(each.doc);
  return {immediates, words_.docs()};
}

std::vector<std::string> Oh::visible_words(Task& task, Scope& scope) const {
  const Environment* current = Environment::in(task.in(Register::Environment));
  if (current == nullptr)
    current = scope.dialect_state == nullptr ? built_in_ : static_cast<Environment*>(scope.dialect_state);
  return current->visible_names();
}

std::string_view Oh::name_of(Type type) const {
  if (type == Type::Function) return "function";
  if (type == Type::Handle) return "host object";
  return type == Type::Array ? "list" : type_name(type);
}

Environment& Oh::root_of(Scope& scope) {
  if (scope.dialect_state == nullptr) {
    auto* root = runtime.heap.make<Environment>(built_in_);
    scope.dialect_state = root->root = root;
  }
  return *static_cast<Environment*>(scope.dialect_state);
}

Environment& Oh::environment(Task& task) {
  Environment& root = root_of(task.scope());
  Environment* current = Environment::in(task.in(Register::Environment));
  return current != nullptr && current->root == &root ? *current : root;
}

Reader& Oh::reader() { return compiler == nullptr ? no_source_ : compiler->reader; }

Function* Oh::function_of(Entry& entry, Scope& scope) {
  if (entry.function != nullptr) return entry.function;
  Pins unneeded;  // Nothing runs meanwhile.
  return entry.function = runtime.heap.make<Function>(Fragment(unneeded, {}).load(entry).finish("a binding", scope));
}

const Syntax* Oh::syntax_of(const Entry& entry) const {
  if (entry.function->code != syntax_runner_->code) return nullptr;
  return &syntax_.at(static_cast<std::size_t>(entry.function->captured().front().as<std::int64_t>()));
}

void Oh::trace(Tracer& tracer) {
  Dialect::trace(tracer);
  tracer.mark_all(std::initializer_list<HeapObject*>{last_defined, just_return, method_caller, item_places, built_in_});
  tracer.mark_all(pins);
  for (const auto& [body, function] : native_words_) tracer.mark(function);
  for (const auto& [name, object] : host_objects) tracer.mark(object);
}

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Oh>(runtime, info);
}

}  // namespace lw::oh
