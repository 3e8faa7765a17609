#include "dialects/oh/oh.hpp"

#include "dialects/oh/compiler.hpp"
#include "runtime/dialect/repl_support.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

struct PendingSource final : Handle {
  PendingSource(SourcePtr text, bool is_typed) : source(std::move(text)), is_entry(is_typed) {}

  SourcePtr source;
  bool is_entry;
};

Function* compile_source(Task& task, const PendingSource& pending) {
  TextReader reader(pending.source, pending.is_entry ? Oh::of(task).repl().read_next_line : nullptr);
  Compiler compiler(task, reader);
  Fragment program = compiler.compile_rest();
  program.span = reader.whole();
  return compiler.function_from(program, "the top level");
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

class OhSemantics final : public Semantics {
 public:
  explicit OhSemantics(Oh& owner) : Semantics(owner), oh_(owner) {}

  [[nodiscard]] std::vector<WordGroup> documented_words() const override {
    WordGroup immediates{"immediate words", {}};
    for (const Syntax& each : oh_.immediate_words()) immediates.words.push_back(each.doc);
    return {immediates, oh_.normal_words().docs()};
  }

  [[nodiscard]] std::vector<std::string> visible_words(Task& task, Scope& scope) const override {
    const Environment* current = Environment::in(task.in(Register::Environment));
    if (current == nullptr)
      current = scope.dialect_state == nullptr ? &oh_.built_in() : static_cast<Environment*>(scope.dialect_state);
    return current->visible_names();
  }

  void adopt(Task& task, const Module& module) override {
    words_of(oh_, module)->for_each_own([&](const String& name, Entry& entry) {
      oh_.environment(task).define(runtime.heap, *runtime.symbol(name.view()), &entry);
    });
  }

  std::vector<Export> exports(Scope& scope) override {
    std::vector<Export> words;
    oh_.root_of(scope).for_each_own([&](const String& name, Entry& entry) {
      if (entry.kind == Entry::Kind::Normal)
        words.push_back({runtime.symbol(name.view()), oh_.function_of(entry, scope)});
    });
    return words;
  }

  [[nodiscard]] bool runs_in_callers_scope() const override { return false; }
  [[nodiscard]] std::string_view name_of(Type type) const override { return oh::name_of(type); }
  [[nodiscard]] bool underflow_empties_stack() const override { return false; }

 private:
  Oh& oh_;
};

class OhRepl final : public ReplSupport {
 public:
  explicit OhRepl(Oh& owner) : ReplSupport(owner), oh_(owner) {}

  Function* compile_entry(const SourcePtr& source, Scope& scope) override {
    Function* show_stack = oh_.built_in_word("s");
    return make_function(oh_.runtime.heap,
                         compiling_code(oh_, source, true).emit(Op::Call).emit(Op::CallNative, show_stack), &scope);
  }
  [[nodiscard]] bool entries_print_stack() const override { return true; }

 private:
  Oh& oh_;
};

}  // namespace

Oh::Oh(Runtime& owner, const DialectInfo& description)
    : HostedDialect(owner, description),
      just_return(owner.heap.make<Code>(Builder("quoted text").finish())),
      method_caller(make_method_caller(owner.heap)),
      item_places(owner.heap.make<ItemPlaces>()),
      built_in_(owner.heap.make<Environment>(nullptr)),
      syntax_runner_(native_word([](Task& task, Oh& oh, std::int64_t index) {
        run_syntax(task, oh.syntax_.at(static_cast<std::size_t>(index)));
      })) {
  use(std::make_unique<OhSemantics>(*this));
  use(make_page_support());
  use(std::make_unique<OhRepl>(*this));
  use(make_insight(*this));

  for (const auto add : {add_defining_syntax, add_control_syntax, add_literal_syntax, add_binding_syntax,
                         add_time_syntax, add_handler_syntax})
    add(syntax_);
  for (const auto add : {add_basic_words, add_data_words, add_css_word, add_compiling_words, add_host_words,
                         add_page_words, add_asset_words, add_dom_word, add_canvas_words})
    add(words_);

  Heap& heap = owner.heap;
  syntax_runner_->code->built_into = this;
  for (const Word& word : words_.words()) {
    built_in_->define(heap, *owner.symbol(word.doc.name),
                      heap.make<Entry>(Entry::Kind::Normal, semantics().make_word(word)));
  }
  for (std::size_t index = 0; index < syntax_.size(); ++index) {
    auto* function = Function::make_closure(heap, syntax_runner_->code, {Value::integer(index)});
    built_in_->define(heap, *owner.symbol(syntax_[index].doc.name), heap.make<Entry>(syntax_[index].kind, function));
  }
}

Function* Oh::compile(const SourcePtr& source, Scope& scope) {
  return make_function(runtime.heap, compiling_code(*this, source, false).emit(Op::Call), &scope);
}

Builder compiling_code(Oh& oh, const SourcePtr& source, bool is_entry) {
  Builder code("compile");
  code.emit(Op::PushObject, oh.runtime.heap.make<PendingSource>(source, is_entry));
  code.emit(Op::CallNative, oh.native_word([](Task& task, Handle* pending) {
    return compile_source(task, *static_cast<PendingSource*>(pending));
  }));
  return code;
}

Environment* words_of(Oh& oh, const Module& module) {
  if (module.is_written_in(oh)) return &oh.root_of(*module.scope);
  Heap& heap = oh.runtime.heap;
  auto* words = heap.make<Environment>(nullptr);
  for (const auto& [name, function] : module.exports())
    words->define(heap, *name, heap.make<Entry>(Entry::Kind::Normal, function));
  return words;
}

std::string_view name_of(Type type) {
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
  HostedDialect::trace(tracer);
  tracer.mark_all(std::initializer_list<HeapObject*>{last_defined, just_return, method_caller, item_places, built_in_});
  tracer.mark_all(pins);
  for (const auto& [body, function] : native_words_) tracer.mark(function);
}

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Oh>(runtime, info);
}

}  // namespace lw::oh
