#include "dialects/forms/form_semantics.hpp"

#include "runtime/code/variables.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/runtime.hpp"

namespace lw::forms {
namespace {

struct UncompiledModule final : Handle {
  explicit UncompiledModule(SourcePtr text) : source(std::move(text)) {}

  SourcePtr source;
};

/// As another dialect sees it.
std::string effect_of(Value value) {
  const auto* function = value.get_if<Function>();
  if (function == nullptr) return "( -- value )";
  if (!function->arity.is_known()) return "";
  std::string effect = "(";
  const DebugInfo* names = function->code->debug_info.get();
  for (std::uint32_t position = 0; position < function->arity.parameters + (function->arity.has_rest ? 1U : 0U);
       ++position) {
    const DebugInfo::Variable* named = names == nullptr ? nullptr : names->first_at(position);
    effect += " " + (named == nullptr ? "x" : named->name);
  }
  return effect + (function->arity.has_rest ? "... -- result )" : " -- result )");
}

}  // namespace

std::vector<WordGroup> FormSemantics::documented_words() const {
  forms_.prepare();
  std::vector<WordGroup> groups = Semantics::documented_words();
  for (const Binding* binding : forms_.semantics().spare_scope().defined()) {
    const std::string_view name = binding->name->view();
    const Signature* word = find_library_signature(name);
    const auto* function = binding->meaning.value.get_if<Function>();
    if (word != nullptr && function != nullptr && function == forms_.library_function(*word)) {
      groups.front().words.push_back({name, word->word->doc.effect, word->word->doc.doc, {}});
    } else if (!Forest::is_fresh(name)) {
      groups.front().words.push_back({name, effects_.emplace_back(effect_of(binding->meaning.value)), "", {}});
    }
  }
  return groups;
}

Meaning FormSemantics::built_in_meaning(Symbol& name, Scope& scope) {
  return forms_.is_prelude(scope) ? Semantics::built_in_meaning(name, scope) : spare_scope().binding(&name).meaning;
}

std::vector<std::string> FormSemantics::visible_words(Task& task, Scope& scope) const {
  std::vector<std::string> names;
  for (const auto& [name, function] : global_words()) names.emplace_back(name->view());
  for (const Scope* each : {&scope, &forms_.semantics().spare_scope()}) {
    for (const Binding* binding : each->defined()) names.emplace_back(binding->name->view());
  }
  for (const LiveVariable& local : live_variables(task)) names.push_back(local.described->name);
  return names;
}

/// Compiling may run macros, and so collect garbage. It waits until the importer holds nothing that has no root.
Function* FormSemantics::compile_module(const SourcePtr& source, Scope& scope) {
  Builder code("import");
  code.emit(Op::PushObject, runtime.heap.make<UncompiledModule>(source));
  emit_native(code, runtime, "compile module", [](Task& task, Handle* module) {
    const SourcePtr text = static_cast<UncompiledModule*>(module)->source;
    task.call(task.scope().dialect.compile(text, task.scope()));
  });
  return make_function(runtime.heap, code, &scope);
}

void FormSemantics::adopt(Task& task, const Module& module) {
  Scope& importer = task.scope();
  // Its functions then keep their arities, and its other values stay values.
  if (!module.is_built_in() && dynamic_cast<FormDialect*>(&module.scope->dialect) != nullptr)
    return importer.import_all(*module.scope);
  for (const auto& [name, function] : module.exports()) {
    if (!module.is_built_in()) {
      importer.define(importer.binding(name), function);
    } else if (built_in_meaning(*name, importer).kind == Meaning::Kind::Unknown) {
      // The library replaces none of a dialect's own words.
      importer.define(importer.binding(name), forms_.library_function(*find_library_signature(name->view())));
    }
  }
}

/// A variable that holds a function is a word that calls it. Any other is a word that pushes its value.
std::vector<Export> FormSemantics::exports(Scope& scope) {
  std::vector<Export> words;
  for (Binding* binding : scope.defined()) {
    if (Forest::is_fresh(binding->name->view())) continue;
    Builder code{std::string(binding->name->view())};
    code.emit(Op::LoadBinding, binding);
    if (binding->meaning.value.is<Function*>()) code.emit(Op::Call);
    words.push_back({binding->name, make_function(runtime.heap, code, &scope)});
  }
  return words;
}

std::string FormSemantics::hint_for_unknown_word(std::string_view word, Task& task, Scope& scope) const {
  const bool looks_constant = word.starts_with('"') || word.find_first_not_of("0123456789.") == std::string_view::npos;
  if (!looks_constant) return Semantics::hint_for_unknown_word(word, task, scope);
  return fmt::format("a text alone means a variable; the language's definition needs the form `{}' here",
                     word.starts_with('"') ? "string" : "number");
}

std::string_view FormSemantics::name_of(Type type) const {
  if (type == Type::Null) return forms_.conventions.spellings.null;
  if (type == Type::Array) return "list";
  return type == Type::Function ? "function" : type_name(type);
}

}  // namespace lw::forms
