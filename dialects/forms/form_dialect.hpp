// A dialect that reads its source into core forms. All else is done for it: scopes, the IR, modules and the tools.
#pragma once

#include <map>

#include "dialects/forms/printing.hpp"
#include "dialects/forms/resolver.hpp"
#include "runtime/dialect.hpp"

namespace lw::forms {

class FormDialect : public Dialect {
 public:
  /// The conventions must outlive it.
  FormDialect(Runtime& owner, const DialectInfo& description, const Conventions& chosen);
  /// That of the running code, which must be one.
  static FormDialect& of(const Task& task) { return static_cast<FormDialect&>(task.scope().dialect); }

  Function* compile(const SourcePtr& source, Scope& scope) final { return compile(source, scope, Purpose::Program); }
  Function* compile(const SourcePtr& source, Scope& scope, Purpose purpose);
  /// The source as the core forms that it has become, once its macros are expanded.
  std::string list_forms(const SourcePtr& source, Scope& scope);
  /// Runs the prelude, unless it has run.
  void prepare();

  /// The scope of the prelude holds the dialect's built-in names.
  [[nodiscard]] bool is_prelude(const Scope& scope) const;
  /// Whether any program has used the forms for stack languages.
  [[nodiscard]] bool uses_stack() const { return uses_stack_; }
  [[nodiscard]] std::string printed(Value value, Strings strings = Strings::Bare) const;

  Function* native_function(std::string_view name, NativeFunction native);
  /// A word of the common library, as a function with an arity.
  Function* library_function(const Signature& word);

  void trace(Tracer& tracer) override;

  const Conventions& conventions;

 protected:
  /// Throws a syntax error. The tree may point into the source.
  virtual const Tree& read(const SourcePtr& source, Forest& forest, Purpose purpose) = 0;
  /// See Expand.
  virtual const Tree* expand(const Tree& /*tree*/, Forest& /*forest*/, const IsVariable& /*is_variable*/) {
    return nullptr;
  }
  /// Calls `run_as_prelude` for each part of the prelude.
  virtual void run_prelude() {}

  void run_as_prelude(const Tree& tree, Forest& forest);
  /// Runs code while a source is being compiled, where no tool sees it. Gives the value that it leaves on top, if any.
  std::optional<Value> run_at_compile_time(Function* function, Scope& scope, std::span<const Value> inputs = {});

 private:
  Function* compile_tree(const Tree& tree, Forest& forest, Scope& scope, Purpose purpose);

  bool is_prepared_ = false;
  bool is_running_for_compiler_ = false;
  bool uses_stack_ = false;
  std::map<std::string_view, Function*> natives_;
  std::map<const Signature*, Function*> library_functions_;
};

}  // namespace lw::forms
