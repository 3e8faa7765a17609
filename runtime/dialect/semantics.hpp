// What a dialect's names mean: its built-in words, its modules, and what its messages call each type.
// The defaults suit a dialect that keeps its words in scopes and prototypes.
#pragma once

#include <unordered_map>

#include "runtime/dialect.hpp"
#include "runtime/lookup/prototypes.hpp"

namespace lw {

class Module;

struct Export {
  Symbol* name;
  Function* function;
};

class Semantics {
 public:
  explicit Semantics(Dialect& owner) : dialect(owner), runtime(owner.runtime) {}
  Semantics(const Semantics&) = delete;
  Semantics& operator=(const Semantics&) = delete;
  virtual ~Semantics() = default;

  // Built-in words.
  Function* make_word(const Word& word);
  void add_global_word(std::string_view name, Function* function);
  void add_global_words(const Vocabulary& vocabulary);
  /// Makes the words the methods of these types.
  void add_prototype(const Vocabulary& vocabulary, std::span<const Type> types);
  [[nodiscard]] const std::unordered_map<Symbol*, Function*>& global_words() const { return global_words_; }
  [[nodiscard]] const Prototypes& prototypes() const { return prototypes_; }
  /// Where they run when another dialect calls them.
  Scope& spare_scope();
  /// For `lw words` and `lw help`. The default knows only the names of the global words.
  [[nodiscard]] virtual std::vector<WordGroup> documented_words() const;

  // Lookup.
  /// What a name means in a scope that has not defined it.
  virtual Meaning built_in_meaning(Symbol& name, Scope& scope);
  /// The words that could come next, for completion and for hints.
  [[nodiscard]] virtual std::vector<std::string> visible_words(Task& task, Scope& scope) const;
  /// Whether code from one of its files, called from another, uses the caller's words.
  [[nodiscard]] virtual bool runs_in_callers_scope() const { return true; }

  // Modules.
  /// As Dialect::compile, for a file that another program loads.
  virtual Function* compile_module(const SourcePtr& source, Scope& scope) { return dialect.compile(source, scope); }
  /// The function that imports a module into the scope that calls it.
  virtual Function* compile_import(std::string_view path, Scope& scope);
  /// Makes the words of a module, of any dialect, those of the running code.
  virtual void adopt(Task& task, const Module& module);
  /// The words that a file has defined at its top level, for another dialect to use.
  virtual std::vector<Export> exports(Scope& scope);
  /// What a value stands for where a word of the library needs another type. If nothing, it is the value itself.
  virtual Value convert(Value value, Type /*wanted*/) { return value; }

  // Errors.
  [[nodiscard]] virtual std::string_view name_of(Type type) const { return type_name(type); }
  [[nodiscard]] virtual std::string hint_for_unknown_word(std::string_view word, Task& task, Scope& scope) const;
  /// Whether a word that finds too few values has used up those that there were.
  [[nodiscard]] virtual bool underflow_empties_stack() const { return true; }

  virtual void trace(Tracer& tracer);

 protected:
  Dialect& dialect;
  Runtime& runtime;

 private:
  std::unordered_map<Symbol*, Function*> global_words_;
  Prototypes prototypes_;
  Scope* spare_scope_ = nullptr;
};

}  // namespace lw
