// A tree after the resolver: its macros are gone, its forms are checked, and each name has found its variable.
#pragma once

#include <deque>
#include <unordered_map>

#include "dialects/forms/form.hpp"

namespace lw::forms {

struct Block;
struct Closure;

/// A local one. A name that finds none is global.
struct Variable {
  /// Closures hold copies of what they capture. So only what may still change has to be shared, on the heap.
  [[nodiscard]] bool is_upvalue() const { return is_captured && can_change; }

  std::string_view name;
  Span declaration;
  const Block* block;
  bool has_value = false;  // So far, in the order of the text.
  bool is_captured = false;
  bool can_change = false;
  bool may_stay_undefined = false;  // Its definition is not sure to run.
};

/// A scope.
struct Block {
  Closure* closure;
  Block* outer;  // Null for the outermost of its closure.
  std::vector<Variable*> variables = {};
  std::size_t room_inside = 0;  // The most variables that the blocks inside it need at once.
};

/// A function, a method, a quote, or the top level.
struct Closure {
  Closure* outer;
  std::string_view name = {};
  Arity arity = {};
  std::size_t input_count = 0;  // Its first variables: the parameters, and then any receiver.
  std::size_t room = 0;         // The most variables of its own that it needs at once.
  bool uses_stack = false;
  std::vector<const Variable*> captures = {};
  std::unordered_map<const Variable*, std::size_t> capture_positions = {};
};

struct Expression {
  [[nodiscard]] const Expression& operator[](std::size_t index) const { return *parts[index]; }
  /// One of its tree's parts that is a text.
  [[nodiscard]] std::string_view text(std::size_t index) const { return text_of((*tree)[index]); }
  [[nodiscard]] Span place() const { return tree->from.place; }

  Form form;
  Gives gives;
  const Tree* tree;
  std::span<const Expression*> parts = {};  // Those that run.
  const Variable* variable = nullptr;       // That it reads, changes or defines.
  const Block* block = nullptr;             // That it opens.
};

/// Owns what the expressions of one source point to.
struct Resolution {
  const Expression* program = nullptr;
  std::deque<Variable> variables;
  std::deque<Block> blocks;
  std::deque<Closure> closures;  // The first is the top level.
  bool uses_stack = false;
};

/// Whether it is an operator that starts by working out its first part, as each `+` of `a + b + c` does. A *chain* of
/// such links is flat to its author, but as deep a tree as it is long. So both passes go along it in a loop.
inline bool is_link(const Expression& expression) {
  const Form form = expression.form;
  const bool is_operator = (form >= Form::Add && form <= Form::Is) || form == Form::And || form == Form::Or ||
                           form == Form::Element || form == Form::Property || form == Form::LibraryWord;
  return form == Form::Call || (is_operator && expression.tree->parts.size() > 1);
}

/// As a callee, it may find a method.
inline bool names_method(const Expression& callee) {
  return callee.form == Form::Property || callee.form == Form::Inherited;
}

/// The text that names the variable of a Get, a Set or a Define.
inline const Tree& name_in(const Expression& use) {
  return use.tree->kind == Tree::Kind::Text ? *use.tree : (*use.tree)[0];
}

}  // namespace lw::forms
