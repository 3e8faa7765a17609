#include "dialects/plorth/plorth.hpp"

#include "dialects/plorth/bracket_tracker.hpp"
#include "dialects/plorth/imports.hpp"
#include "dialects/plorth/insight.hpp"
#include "dialects/plorth/reader.hpp"
#include "runtime/dialect/semantics.hpp"
#include "stdlib/plorth/number_text.hpp"
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

// The words that need the reader or the compiler. All others are in stdlib/plorth.

void add_reading_words(Vocabulary& words) {
  words.add({"compile", "( string -- quote )", "Read source text.", {"'1 2 +' compile call println", "3"}},
            [](Task& task, String* text) {
              return read(Source::make("", std::string(text->view())), task.scope(), "a quote");
            });
  words.add_ir({"import",
                "( path -- )",
                "Run a module once, and copy its words into the local dictionary.",
                {"'math/range' import 1 3 range >array println", "1, 2, 3"}},
               emit_import);
}

void add_to_quote(Vocabulary& words) {
  words.add({">quote",
             "( array -- quote )",
             "Make a quote whose items are the elements.",
             {"2 '*' >symbol 2array >quote >source println", "(2 *)"}},
            [](Task& task, Array* array) {
              std::vector<Item> items;
              for (const Value& element : array->elements.items(task.heap())) items.push_back({element, {}});
              return compile_quote(items, task.scope(), "a quote");
            });
}

struct Methods {
  Vocabulary words;
  std::vector<Type> types;
};

class PlorthSemantics final : public Semantics {
 public:
  explicit PlorthSemantics(Dialect& owner) : Semantics(owner) {
    add_global_words(globals_);
    if (runtime.options.is_interactive) add_global_words(repl_words_);
    for (const Methods& methods : methods_) add_prototype(methods.words, methods.types);
  }

  Function* compile_import(std::string_view path, Scope& scope) override {
    Builder code("import");
    emit_import(code.emit(Op::PushObject, runtime.string(path)), runtime);
    return make_function(runtime.heap, code, &scope);
  }

  Meaning built_in_meaning(Symbol& name, Scope& scope) override {
    if (name.view() == "element-remover" && scope.path.starts_with(library_prefix))
      return Meaning::pushing(make_element_remover(runtime));
    const std::optional<Value> number = parse_number(name.view());
    return number ? Meaning::pushing(*number) : Semantics::built_in_meaning(name, scope);
  }

  [[nodiscard]] std::vector<WordGroup> documented_words() const override {
    std::vector<WordGroup> groups{globals_.docs()};
    for (const Methods& methods : methods_) groups.push_back(methods.words.docs());
    groups.push_back(repl_words_.docs());
    for (WordGroup& module : library_words()) groups.push_back(std::move(module));
    return groups;
  }

  /// The commonest mistake is a right word with the wrong value on top.
  [[nodiscard]] std::string hint_for_unknown_word(std::string_view word, Task& task, Scope& scope) const override {
    std::string owners;
    for (const Methods& methods : methods_) {
      if (prototypes().of_type(methods.types.front())->has_own(*runtime.string(word))) {
        owners += fmt::format("{}{}", owners.empty() ? "" : " or ", type_name(methods.types.front()));
      }
    }
    if (owners.empty()) return Semantics::hint_for_unknown_word(word, task, scope);
    return fmt::format(
        "`{}` needs a value of type {} on top, but {}", word, owners,
        task.depth() == 0 ? "the stack is empty" : fmt::format("the top's type is {}", type_name(task.top().type())));
  }

 private:
  const Vocabulary globals_ =
      Vocabulary("global words", {add_constant_words, add_stack_words, add_type_words, add_control_words,
                                  add_dictionary_words, add_reading_words, add_io_words, add_error_makers});
  const Vocabulary repl_words_ = Vocabulary("REPL words", {add_repl_words});
  const std::vector<Methods> methods_{
      {Vocabulary("boolean words", {add_boolean_words}), {Type::Boolean}},
      {Vocabulary("number words", {add_number_words}), {Type::Integer, Type::Real, Type::UnifiedNumber}},
      {Vocabulary("string words", {add_string_words}), {Type::String}},
      {Vocabulary("array words", {add_array_words, add_array_loops, add_to_quote}), {Type::Array}},
      {Vocabulary("object words", {add_object_words}), {Type::Object}},
      {Vocabulary("quote words", {add_quote_words}), {Type::Function}},
      {Vocabulary("symbol words", {add_symbol_words}), {Type::Symbol}},
      {Vocabulary("word words", {add_word_words}), {Type::Definition}},
      {Vocabulary("error words", {add_error_words}), {Type::Fault}},
  };
};

class Plorth final : public Dialect {
 public:
  Plorth(Runtime& owner, const DialectInfo& description) : Dialect(owner, description) {
    use(std::make_unique<PlorthSemantics>(*this));
    use(make_repl_support(*this));
    use(make_insight(*this));
  }

  Function* compile(const SourcePtr& source, Scope& scope) override { return read(source, scope, "the top level"); }
};

}  // namespace

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Plorth>(runtime, info);
}

}  // namespace lw::plorth
