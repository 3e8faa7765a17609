// The outer interpreter. It looks each token up, and emits IR for it or lets it run.
#pragma once

#include "dialects/oh/bindings.hpp"
#include "dialects/oh/language.hpp"
#include "dialects/oh/reader.hpp"

namespace lw::oh {

/// Counts a level of nesting for as long as it exists.
class Nested {
 public:
  Nested(Oh& oh, Span where);
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;
  ~Nested() { --oh_.nesting; }

 private:
  Oh& oh_;
};

class Compiler {
 public:
  Compiler(Task& running, Reader& source);
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;
  ~Compiler();

  /// All that the reader has left, as one unit.
  Fragment compile_rest();
  /// A unit that ends at one of the delimiters, which is left in `last_delimiter`. `opener` is for errors.
  Fragment compile_until(std::initializer_list<std::string_view> delimiters, const Fragment& opener);
  /// Tells whether the token has made any code.
  bool compile_token(const Token& token, Fragment& fragment);

  /// A token that must be there.
  Token expect_token(std::string_view what, const Fragment& opener);
  /// A name that is about to be defined.
  Symbol* read_name(const Fragment& opener);
  /// One name, or several in brackets.
  std::vector<Symbol*> read_names(const Fragment& opener);
  /// These follow their opening token, or take the item that it stands for.
  Array* read_list(const Token& opener);
  String* read_string(const Token& opener);
  /// Where the items were written, for a list of a source that is still being compiled.
  [[nodiscard]] std::span<const Span> places_of(const Array& list) const;

  [[nodiscard]] Environment& environment() const { return oh.environment(task); }
  /// Makes a child environment current until `leave_scope`, or until the compiler is gone.
  Environment& enter_scope();
  void leave_scope();

  [[nodiscard]] Fragment new_fragment(Span span) const { return {oh.pins, span}; }
  Function* function_from(const Fragment& body, std::string name);
  /// Emits code that makes a function of the body, with the locals and the instance that it needs.
  void push_function(Fragment& fragment, const Fragment& body, std::string name);
  /// The body, run in a new child of `scope`.
  Fragment in_new_environment(const Fragment& body, Environment& scope);
  /// Adds code that holds units. If one waits, all that code must be able to wait without its caller.
  void add_compound(Fragment& fragment, const Fragment& compound, std::string name);

  template <class T>
  T* pin(T* object) {
    oh.pins.push_back(object);
    return object;
  }
  Symbol* symbol(std::string_view name) { return pin(task.runtime.symbol(name)); }

  Task& task;
  Oh& oh;
  Scope& scope;
  Reader& reader;
  Compiler* const outer;
  Token last_delimiter;

 private:
  template <class NextToken>
  Fragment compile_unit(Span span, NextToken next_token);
  bool compile_entry(Entry& entry, Fragment& fragment);
  void run_immediate(Entry& entry, Fragment& fragment);

  std::size_t pins_before_;
  Value environment_before_;
  std::unordered_map<const Array*, std::vector<Span>> item_places_;
};

/// What a token that names no word can be, in the order in which they are tried.
enum class Atom { Number, Text, LateBinding, LateWord, Path, Method, None };
Atom atom_form(std::string_view text);
void compile_atom(Compiler& compiler, const Token& token, Fragment& fragment);

struct Path {
  std::string head;  // Empty if the object is on the stack.
  std::vector<std::string> keys;
};
/// As in `text-content` to `textContent`.
std::string camel_case(std::string_view key);
/// Nothing unless the text is a path.
std::optional<Path> parse_path(std::string_view text);
/// Emits code that pushes the holder of the last key.
void compile_holder(Compiler& compiler, const Path& path, Fragment& fragment);

/// Compiles a body in a scope that holds `event`, and emits code that pushes it. Gives the cell of `event`.
Binding* compile_handler_body(Compiler& compiler, Fragment& fragment, const std::function<Fragment()>& compile_body);

}  // namespace lw::oh
