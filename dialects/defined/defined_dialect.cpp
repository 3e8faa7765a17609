#include "dialects/defined/defined_dialect.hpp"

#include "core/text/split.hpp"
#include "dialects/defined/defined_insight.hpp"
#include "dialects/defined/matcher.hpp"
#include "dialects/defined/translate.hpp"
#include "dialects/defined/tree_values.hpp"
#include "runtime/dialect/repl_support.hpp"
#include "runtime/dialect/semantics.hpp"
#include "stdlib/common/library.hpp"

namespace lw::defined {
namespace {

class DefinedDialect final : public forms::FormDialect {
 public:
  DefinedDialect(Runtime& owner, const DialectInfo& description, const Language& language)
      : FormDialect(owner, description, language.conventions), language_(language) {
    use(std::make_unique<DefinedInsight>(*this, language.grammar));
  }

  void trace(Tracer& tracer) override {
    FormDialect::trace(tracer);
    for (const auto& [name, macro] : macro_functions_) tracer.mark(macro.function);
  }

 private:
  struct MacroFunction {
    Function* function;
    const Span* name;
  };

  const forms::Tree& read(const SourcePtr& source, forms::Forest& forest, forms::Purpose purpose) override {
    const ParseTree tree = parse(language_.grammar, *source, runtime);
    if (purpose == forms::Purpose::Entry && repl().more_may_come && may_go_on_indented(source->text()))
      throw Error{ErrorKind::Syntax, "An empty line ends an indented block."}.as_unfinished();
    return translate(language_.grammar, tree, *source, forest);
  }

  [[nodiscard]] bool may_go_on_indented(std::string_view entry) const {
    if (entry.ends_with('\n')) entry.remove_suffix(1);
    const std::size_t last_break = entry.rfind('\n');
    if (!language_.grammar.has_indentation || last_break == std::string_view::npos) return false;
    const std::string_view last_line = entry.substr(last_break + 1);
    return !trim(last_line).empty() && (last_line.front() == ' ' || last_line.front() == '\t');
  }

  const forms::Tree* expand(const forms::Tree& tree, forms::Forest& forest,
                            const forms::IsVariable& is_variable) override {
    if (tree.kind == forms::Tree::Kind::Text) return nullptr;
    if (const auto alike = language_.macros.find(tree.text); alike != language_.macros.end()) {
      // In a Lisp, a variable hides the keyword of its name. But a template still means the keyword.
      const std::function<bool(const forms::Tree&)> is_hidden = [&](const forms::Tree& text) {
        return tree.kind == forms::Tree::Kind::List && text.from.written_at == nullptr && is_variable(text.text);
      };
      Captured captured;
      for (const Macro& macro : alike->second) {
        captured.resize(macro.rewrite.capture_count);
        if (match_pattern(macro.pattern, tree, captured, forest, is_hidden))
          return instantiate(macro.rewrite.result, captured, tree.from, forest);
      }
    }
    const auto code = macro_functions_.find(tree.text);
    return code == macro_functions_.end() ? nullptr : call(code->second, tree, forest);
  }

  const forms::Tree* call(const MacroFunction& macro, const forms::Tree& form, forms::Forest& forest) {
    TreeValues values(runtime.heap, forest, {form.from.place, form.from.extent, macro.name});
    const Root<Array> parts(runtime, values.parts_of(form));
    const Value input = &*parts;
    try {
      const std::optional<Value> result = run_at_compile_time(macro.function, semantics().spare_scope(), {&input, 1});
      if (result) return values.tree_of(*result);
    } catch (Error& error) {
      if (error.notes.empty())
        error.notes.push_back({form.from.place, fmt::format("the macro `{}' was at work on this", form.text)});
      error.unfinished = false;
      throw;
    }
    throw forms::wrong_form({form.kind, {}, {}, {form.from.place, {}, macro.name}},
                            "This macro left no tree on the stack.");
  }

  void run_prelude() override {
    for (const MacroCode& code : language_.macro_code) load(code);
    for (const PreludePart& part : language_.prelude) {
      forms::Forest forest(runtime.heap);
      Captured nothing;
      try {
        run_as_prelude(part.forms ? *instantiate(*part.forms, nothing, {}, forest)
                                  : read(part.source, forest, forms::Purpose::Prelude),
                       forest);
      } catch (Error& error) {
        error.unfinished = false;  // No further line at the REPL would mend it.
        throw;
      }
    }
  }

  void load(const MacroCode& code) {
    if (find_dialect(runtime.known_dialects(), code.dialect.text()) == nullptr)
      throw Error{ErrorKind::Reference, code.dialect, fmt::format("There is no dialect `{}'.", code.dialect.text())};
    Dialect& other = runtime.dialect(code.dialect.text());
    const Root<Scope> scope(runtime, runtime.heap.make<Scope>(runtime, other, std::string(info.file)));
    run_at_compile_time(other.semantics().compile_module(code.source, *scope), *scope);
    const std::vector<Export> words = other.semantics().exports(*scope);
    for (const Span& name : code.names) {
      const auto word = std::find_if(words.begin(), words.end(),
                                     [&](const Export& each) { return each.name->view() == name.text(); });
      if (word == words.end())
        throw Error{ErrorKind::Reference, name, fmt::format("The code does not define `{}'.", name.text())};
      macro_functions_[name.text()] = {word->function, &name};
    }
  }

  const Language& language_;
  std::map<std::string_view, MacroFunction> macro_functions_;
};

std::unique_ptr<Dialect> make_defined(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<DefinedDialect>(runtime, info, *static_cast<const Language*>(info.definition));
}

}  // namespace

DialectInfo describe_dialect(const Language& language, std::string_view real_path) {
  DialectInfo info{language.name.text(), language.extension.text(), language.summary, "a grammar, core forms",
                   make_defined};
  info.definition = &language;
  info.file = real_path;
  info.library = common::modules;
  return info;
}

}  // namespace lw::defined
