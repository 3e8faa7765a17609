// The second pass: it writes the IR of one closure. Its parts are in emit_*.cpp.
//
// A call keeps its variables on the kept stack: its inputs, then what it has captured, then room for the rest. The
// values of expressions that are not yet complete lie on the data stack. They are called temporaries.
#pragma once

#include <map>

#include "dialects/forms/form_dialect.hpp"
#include "dialects/forms/resolved.hpp"
#include "runtime/code/debug_info.hpp"

namespace lw::forms {

class Emitter {
 public:
  /// `whole` is the form that the closure comes from.
  Emitter(FormDialect& dialect, Scope& scope, const Closure& closure, const Expression& whole, Nesting& nesting);

  Function* emit_program();
  /// The pattern for MakeClosure.
  Function* emit_closure();

 private:
  /// What becomes of an expression's value.
  enum class Use {
    Effect,  // It is dropped.
    Value,   // It is one more temporary.
    Result,  // The function returns it.
  };

  /// How much lies on the two stacks at one place in the code.
  struct Depths {
    int kept = 0;
    int temporaries = 0;
    int handlers = 0;
  };

  /// Where a break, a continue or a goto can lead.
  struct Target {
    Form form;
    std::string_view name;
    Label label;
    Depths depths;
    bool is_behind = false;
  };

  // emitter.cpp
  void emit(const Expression& expression, Use use);
  void chain(const Expression& last, Use use);
  void emit_form(const Expression& expression, Use use);
  void value(const Expression& expression) { emit(expression, Use::Value); }
  void values(std::span<const Expression* const> expressions);
  void statement(const Expression& expression, Use use, const Expression& parent);
  void body(const Expression& parent, std::size_t first, Use use);
  void mark_statement(Span extent);
  /// After code that has taken this many temporaries, and left a value.
  void give(Use use, std::size_t taken = 0);
  /// The same, if it has left none.
  void give_nothing(Use use, std::size_t taken = 0);
  void instruction(Op op, int immediate = 0, Operand operand = {}, Rule rule = Rule::Strict);
  void native(std::string_view name, NativeFunction function);
  void push(Value constant);
  void forget_down_to(int kept);
  Function* finish(Arity arity);
  [[nodiscard]] String* key(std::string_view name) const;

  // emit_variables.cpp
  void variable(const Expression& use_of_name, Use use);
  void assignment(const Expression& assignment, Use use);
  void scoped(const Expression& expression, Use use);
  /// The first `given` variables get the top temporaries, unless they are inputs and so have their values.
  void enter(const Block& block, std::size_t given, bool are_inputs = false);
  void leave(const Block& block);
  void store(const Variable& variable);
  [[nodiscard]] int slot_of(const Variable& variable) const;
  void describe(const Variable& variable, bool is_from_outside);
  /// Of a Get that finds no local, or of a BuiltIn. Null for any other expression.
  Binding* binding_of(const Expression& expression);
  void once(const Expression& expression, Use use);

  // emit_control.cpp
  void conditional(const Expression& expression, Use use);
  void short_circuit(const Expression& expression, Use use);
  void loop(const Expression& expression, Use use);
  void named(const Expression& expression, Use use);
  void sections(const Expression& expression, Use use);
  void open_target(const Target& target);
  /// The innermost ones.
  void close_targets(std::size_t count);
  const Target& target_of(const Expression& jump);
  void jump(const Expression& expression, Use use);
  void return_from_closure(const Expression& expression, Use use);
  void try_catch(const Expression& expression, Use use);

  // emit_calls.cpp
  void closure(const Expression& expression, Use use);
  void call(const Expression& expression, Use use);
  /// Leaves the receiver, and the function to apply.
  void find_method(const Expression& callee);
  void class_definition(const Expression& expression, Use use);
  void on_stack(const Expression& expression, Use use);
  void named_instruction(const Expression& expression, Use use);
  void require_no_temporaries(const Expression& expression) const;
  /// A function's caller has values on the stack, which it must find again beneath the result.
  [[nodiscard]] bool checks_stack() const { return closure_.uses_stack && closure_.arity.is_known(); }

  // emit_operations.cpp
  void constant(const Expression& expression, Use use);
  void operation(const Expression& expression, Use use);
  /// Its inputs are the top temporaries.
  void operate(const Expression& expression);
  void collection(const Expression& expression, Use use);
  void property(const Expression& expression, Use use);

  FormDialect& dialect_;
  const Conventions& conventions_;
  Scope& scope_;
  Heap& heap_;
  const Closure& closure_;
  const Expression& whole_;
  Nesting& nesting_;
  Builder code_;
  Depths depths_;
  std::vector<Target> targets_;  // Innermost last.
  std::map<std::pair<Form, std::string_view>, std::vector<std::size_t>> targets_by_name_;
  std::vector<const Expression*> links_;                // That wait for their first operands.
  const Expression* ready_operand_ = nullptr;           // Of the link that is being emitted. Its value is on the stack.
  std::size_t loop_count_ = 0;                          // So far.
  std::unordered_map<const Variable*, int> positions_;  // Among the kept values, from the deepest.
  int next_position_ = 0;
  std::unique_ptr<DebugInfo> debug_info_ = std::make_unique<DebugInfo>();
  std::vector<std::size_t> open_variables_;  // Indices into the debug info.
};

}  // namespace lw::forms
