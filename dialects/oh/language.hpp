// The oh dialect's own state, which all its files share.
#pragma once

#include "dialects/oh/fragment.hpp"
#include "dialects/oh/item_places.hpp"
#include "dialects/oh/past_lookups.hpp"
#include "dialects/oh/reader.hpp"
#include "dialects/stack_gauge.hpp"
#include "runtime/dialect/page_support.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/inspect/insight.hpp"
#include "stdlib/oh/hosted_dialect.hpp"

namespace lw::oh {

class Compiler;

/// A built-in immediate word. It reads what it needs, and emits its code, if it is of kind 1.
struct Syntax {
  WordDoc doc;
  Entry::Kind kind;
  void (*compile)(Compiler& compiler, Fragment& fragment);
};
using SyntaxWords = std::vector<Syntax>;

class Oh final : public HostedDialect {
 public:
  static Oh& of(Task& task) { return static_cast<Oh&>(task.scope().dialect); }
  Oh(Runtime& owner, const DialectInfo& description);

  Function* compile(const SourcePtr& source, Scope& scope) override;
  void trace(Tracer& tracer) override;

  /// The current one, unless that belongs to another file than the running code.
  Environment& environment(Task& task);
  Environment& root_of(Scope& scope);
  /// The outermost one.
  [[nodiscard]] const Environment& built_in() const { return *built_in_; }
  [[nodiscard]] const Vocabulary& normal_words() const { return words_; }
  [[nodiscard]] const SyntaxWords& immediate_words() const { return syntax_; }
  /// Of the source being compiled. It has nothing to give if there is none.
  Reader& reader();
  /// The one that oh has, even if the program has defined the name again.
  [[nodiscard]] Function* built_in_word(std::string_view name) const {
    return built_in_->own(*runtime.symbol(name))->function;
  }
  /// What `find` gives for the entry.
  Function* function_of(Entry& entry, Scope& scope);
  /// Null unless it is a built-in immediate word.
  [[nodiscard]] const Syntax* syntax_of(const Entry& entry) const;
  /// A nameless word written in C++, for the code of a token to call. Each is made once.
  template <class Body>
  Function* native_word(Body body) {
    Function*& function = native_words_[native(body)];
    return function != nullptr ? function : function = make_native(runtime, "native", native(body));
  }

  bool is_waiting = false;
  bool is_tracing = false;
  Compiler* compiler = nullptr;  // The innermost one at work.
  std::size_t nesting = 0;
  StackGauge stack_gauge;
  std::size_t functions_made = 0;
  Pins pins;
  Entry* last_defined = nullptr;
  Code* const just_return;
  Function* const method_caller;  // ( f -- undefined )
  ItemPlaces* const item_places;
  PastLookups past_lookups;

 private:
  std::unordered_map<NativeFunction, Function*> native_words_;
  Vocabulary words_{"words"};
  SyntaxWords syntax_;
  EmptyReader no_source_;
  Environment* built_in_;
  Function* syntax_runner_;
};

/// A value that `import` takes.
struct ModuleValue final : Handle {
  explicit ModuleValue(Environment* own_words) : words(own_words) {}

  [[nodiscard]] std::string describe() const override { return "[Module]"; }
  void trace(Tracer& tracer) override { tracer.mark(words); }

  Environment* words;
};

/// The words of a file of any dialect.
Environment* words_of(Oh& oh, const Module& module);
/// What oh's messages call the type.
std::string_view name_of(Type type);
/// ( -- function ) Compiling may run code, so it happens only when a task runs this.
Builder compiling_code(Oh& oh, const SourcePtr& source, bool is_entry);
std::vector<SourceToken> read_tokens(Oh& oh, const SourcePtr& source, Scope& scope);

std::unique_ptr<PageSupport> make_page_support();
std::unique_ptr<Insight> make_insight(Oh& oh);

void add_defining_syntax(SyntaxWords& syntax);
void add_control_syntax(SyntaxWords& syntax);
void add_literal_syntax(SyntaxWords& syntax);
void add_binding_syntax(SyntaxWords& syntax);
void add_time_syntax(SyntaxWords& syntax);
void add_handler_syntax(SyntaxWords& syntax);
void add_compiling_words(Vocabulary& words);
void add_dom_word(Vocabulary& words);

}  // namespace lw::oh
