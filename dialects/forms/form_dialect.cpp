#include "dialects/forms/form_dialect.hpp"

#include "core/on_exit.hpp"
#include "dialects/forms/emitter.hpp"
#include "dialects/forms/expanded_tree.hpp"
#include "dialects/forms/form_insight.hpp"
#include "dialects/forms/form_semantics.hpp"
#include "runtime/dialect/repl_support.hpp"
#include "runtime/runtime.hpp"

namespace lw::forms {
namespace {

class FormRepl final : public ReplSupport {
 public:
  explicit FormRepl(FormDialect& owner) : ReplSupport(owner), forms_(owner) {}

  Function* compile_entry(const SourcePtr& source, Scope& scope) override {
    return forms_.compile(source, scope, Purpose::Entry);
  }
  [[nodiscard]] bool entries_print_stack() const override { return !forms_.uses_stack(); }
  [[nodiscard]] std::string prompt(const PromptState& state) const override {
    if (forms_.uses_stack()) return ReplSupport::prompt(state);
    return fmt::format("{}:{}{} ", dialect.info.name, state.line, state.is_continuation ? '*' : '>');
  }
  /// The operands that an error has left are of no use to anyone.
  void abandon_definition(Task& task) override {
    if (!forms_.uses_stack()) task.stack.top = task.stack.floor;
  }

 private:
  FormDialect& forms_;
};

}  // namespace

FormDialect::FormDialect(Runtime& owner, const DialectInfo& description, const Conventions& chosen)
    : Dialect(owner, description), conventions(chosen) {
  use(std::make_unique<FormSemantics>(*this));
  use(std::make_unique<FormRepl>(*this));
  use(std::make_unique<FormInsight>(*this));
}

Function* FormDialect::compile(const SourcePtr& source, Scope& scope, Purpose purpose) {
  if (is_running_for_compiler_) {
    throw Error{ErrorKind::Import,
                fmt::format("The prelude and the macros of {} cannot load a file in that language.", info.name)};
  }
  const Root<Scope> rooted(runtime, &scope);
  prepare();
  Forest forest(runtime.heap);
  return compile_tree(read(source, forest, purpose), forest, scope, purpose);
}

/// Macros may run code, and so collect garbage. So they all run before anything is made on the heap.
Function* FormDialect::compile_tree(const Tree& tree, Forest& forest, Scope& scope, Purpose purpose) {
  Resolution resolution;
  resolve(resolution, tree, purpose, forest, scope,
          [&](const Tree& each, const IsVariable& is_variable) { return expand(each, forest, is_variable); });
  uses_stack_ = uses_stack_ || resolution.uses_stack;
  Nesting nesting;
  return Emitter(*this, scope, resolution.closures.front(), *resolution.program, nesting).emit_program();
}

std::string FormDialect::list_forms(const SourcePtr& source, Scope& scope) {
  prepare();
  Forest forest(runtime.heap);
  const Tree& tree = read(source, forest, Purpose::Program);
  Expansions expansions;
  Resolution resolution;
  resolve(resolution, tree, Purpose::Program, forest, scope, [&](const Tree& each, const IsVariable& is_variable) {
    const Tree* expansion = expand(each, forest, is_variable);
    if (expansion != nullptr) expansions[&each] = expansion;
    return expansion;
  });
  return write_tree(expanded_tree(*resolution.program, expansions, forest), runtime.heap);
}

void FormDialect::prepare() {
  if (is_prepared_) return;
  run_prelude();
  is_prepared_ = true;
}

void FormDialect::run_as_prelude(const Tree& tree, Forest& forest) {
  Scope& prelude = semantics().spare_scope();
  run_at_compile_time(compile_tree(tree, forest, prelude, Purpose::Prelude), prelude);
}

std::optional<Value> FormDialect::run_at_compile_time(Function* function, Scope& scope, std::span<const Value> inputs) {
  const OnExit restore([this, observer = std::exchange(runtime.observer, nullptr)] {
    runtime.observer = observer;
    is_running_for_compiler_ = false;
  });
  is_running_for_compiler_ = true;
  const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
  for (const Value& input : inputs) task->push(input);
  task->run(function, scope);
  return task->depth() == 0 ? std::nullopt : std::optional(task->top());
}

bool FormDialect::is_prelude(const Scope& scope) const { return &scope == &semantics().spare_scope(); }

std::string FormDialect::printed(Value value, Strings strings) const {
  std::string text;
  append_printed(text, value, strings, conventions, runtime.heap);
  return text;
}

Function* FormDialect::native_function(std::string_view name, NativeFunction native) {
  if (const auto known = natives_.find(name); known != natives_.end()) return known->second;
  Function* made = make_native(runtime, name, native);
  return natives_[made->code->ir.name] = made;
}

Function* FormDialect::library_function(const Signature& word) {
  if (const auto known = library_functions_.find(&word); known != library_functions_.end()) return known->second;
  Builder code{std::string(word.word->doc.name)};
  emit_word(code, *word.word, runtime);
  if (word.gives == Gives::Nothing) code.emit(Op::PushNull);
  auto* body = runtime.heap.make<Code>(code.finish(), &semantics().spare_scope());
  body->built_into = this;
  return library_functions_[&word] = runtime.heap.make<Function>(body, Arity{static_cast<std::uint16_t>(word.fewest)});
}

void FormDialect::trace(Tracer& tracer) {
  for (const auto& [name, function] : natives_) tracer.mark(function);
  for (const auto& [word, function] : library_functions_) tracer.mark(function);
}

}  // namespace lw::forms
