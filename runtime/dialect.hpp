// What a language gives the runtime, and through it every tool.
#pragma once

#include <functional>
#include <memory>

#include "core/text/decode.hpp"
#include "runtime/inspect/insight.hpp"
#include "runtime/lookup/prototypes.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw {

class Module;

/// Where a page holds a dialect's code, and what that code expects of events.
struct PageRules {
  std::string_view code_elements = {};    // A selector. Their text is code.
  std::string_view file_attribute = {};   // With it, one of those names a file that runs first.
  std::string_view code_attributes = {};  // Names, separated by spaces.
  bool has_default_actions = false;       // A click also does what it does in a browser, such as flipping a checkbox.
};

/// What is known of a dialect before it is set up.
struct DialectInfo {
  std::string_view name;
  std::string_view extension;  // With its dot.
  std::string_view summary;
  std::string_view mechanisms;  // Those of the runtime that it uses.
  std::unique_ptr<Dialect> (*make)(Runtime& runtime, const DialectInfo& info);
  TextForm text_form = TextForm::Unicode;
  bool takes_many_files = false;  // Its command line is all source files, and has no arguments.
  bool runs_in_pages = false;
  PageRules page_rules = {};
  const void* definition = nullptr;  // For a `make` that serves many dialects.
};

/// Null if there is none.
const DialectInfo* find_dialect(std::span<const DialectInfo> dialects, std::string_view name);
const DialectInfo* dialect_of_file(std::span<const DialectInfo> dialects, std::string_view path);

struct Export {
  Symbol* name;
  Function* function;
};

struct PromptState {
  std::size_t line;
  std::size_t stack_depth;
  bool is_continuation;
};

/// Takes each line of one entry in turn, and tells whether a bracket or a string is sure to be open after it.
using BracketTracker = std::function<bool(std::string_view line)>;

class Dialect {
 public:
  Dialect(Runtime& owner, const DialectInfo& description) : runtime(owner), info(description) {}
  Dialect(const Dialect&) = delete;
  Dialect& operator=(const Dialect&) = delete;
  virtual ~Dialect() = default;

  /// The function that runs the source in `scope`. A syntax error is thrown.
  virtual Function* compile(const SourcePtr& source, Scope& scope) = 0;
  /// The same for what was typed at the REPL. An unfinished entry may throw an error that says so.
  virtual Function* compile_entry(const SourcePtr& source, Scope& scope) { return compile(source, scope); }
  /// Runs or enqueues whatever parts of the runtime's document are written in this dialect. The task is idle.
  virtual void start_page(Task& /*task*/, Scope& /*scope*/) {}
  /// The function that imports a module into the scope that calls it.
  virtual Function* compile_import(std::string_view path, Scope& scope);
  /// Makes the words of a module, of any dialect, those of the running code.
  virtual void adopt(Task& task, const Module& module);
  /// The words that a file has defined at its top level, for another dialect to use.
  virtual std::vector<Export> exports(Scope& scope);
  /// Whether code from one of its files, called from another, uses the caller's words.
  [[nodiscard]] virtual bool runs_in_callers_scope() const { return true; }
  /// As `compile`, for a file that another program loads.
  virtual Function* compile_module(const SourcePtr& source, Scope& scope) { return compile(source, scope); }
  /// Reads the source with as little effect as the language allows, for `-c` and `lw ir`. It gives the
  /// code of the program and of the words that it defines.
  virtual std::vector<Procedure*> inspect(const SourcePtr& source, Scope& scope);

  /// What a name means in a scope that has not defined it.
  virtual Meaning built_in_meaning(Symbol& name, Scope& scope);
  /// Whether a word that finds too few values has used up those that there were.
  [[nodiscard]] virtual bool underflow_empties_stack() const { return true; }
  /// For `lw words` and `lw help`.
  [[nodiscard]] virtual std::vector<WordGroup> documented_words() const = 0;

  /// The words that could come next, for completion and for hints.
  [[nodiscard]] virtual std::vector<std::string> visible_words(Task& task, Scope& scope) const;
  [[nodiscard]] virtual std::string hint_for_unknown_word(std::string_view word, Task& task, Scope& scope) const;
  [[nodiscard]] virtual std::string_view name_of(Type type) const { return type_name(type); }

  // For the REPL.
  [[nodiscard]] virtual std::string prompt(const PromptState& state) const;
  /// Spares compiling a long entry again after every line. It may be empty.
  [[nodiscard]] virtual BracketTracker track_brackets() const { return {}; }
  /// Whether the entries that have run have left a bracket or a definition open for the next one.
  [[nodiscard]] virtual bool is_mid_definition() const { return false; }
  /// After an error or Ctrl-C, gives up whatever they have left open.
  virtual void abandon_definition(Task& /*task*/) {}
  /// No more entries will come.
  virtual void end_entries() {}
  /// Whether `compile_entry` prints the stack itself.
  [[nodiscard]] virtual bool entries_print_stack() const { return false; }

  // For the workbench. The defaults suit a dialect that keeps its words in scopes and prototypes.
  /// What the reader sees. It runs no more of the source than `inspect` does, and takes an unfinished one too.
  virtual std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope);
  /// How a word is found by the code that the task is running. It changes nothing that a program can see.
  virtual LookupStory explain_lookup(Task& task, std::string_view word);
  /// What the dialect keeps beside the stack. The same holds for this.
  virtual std::vector<StateSection> describe_state(Task& task);
  /// A value on one short line, much as a program would write it.
  [[nodiscard]] virtual std::string show(Value value) const;

  /// For its built-in words, when another dialect calls them.
  Scope& spare_scope();
  /// A built-in word of this dialect.
  Function* make_word(const Word& word);

  [[nodiscard]] const Prototypes& prototypes() const { return prototypes_; }
  [[nodiscard]] const std::unordered_map<Symbol*, Function*>& global_words() const { return global_words_; }

  virtual void trace(Tracer& tracer);

  Runtime& runtime;
  const DialectInfo& info;
  /// Set by the REPL, for a word that reads on past the end of an entry. It gives null at the end of input.
  std::function<SourcePtr()> read_next_line;
  bool wants_repl = false;  // The program has asked to hand over to the person at the terminal.

 protected:
  void add_global_word(std::string_view name, Function* function);
  void add_global_words(const Vocabulary& vocabulary);
  /// Makes the words the methods of these types.
  void add_prototype(const Vocabulary& vocabulary, std::span<const Type> types);

 private:
  std::unordered_map<Symbol*, Function*> global_words_;
  Prototypes prototypes_;
  Scope* spare_scope_ = nullptr;
};

}  // namespace lw
