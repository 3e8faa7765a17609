// What names mean in a dialect of core forms, and how they cross to and from other dialects.
#pragma once

#include "dialects/forms/form_dialect.hpp"
#include "runtime/dialect/semantics.hpp"

namespace lw::forms {

class FormSemantics : public Semantics {
 public:
  explicit FormSemantics(FormDialect& owner) : Semantics(owner), forms_(owner) {}

  [[nodiscard]] std::vector<WordGroup> documented_words() const override;
  Meaning built_in_meaning(Symbol& name, Scope& scope) override;
  [[nodiscard]] std::vector<std::string> visible_words(Task& task, Scope& scope) const override;
  [[nodiscard]] bool runs_in_callers_scope() const override { return false; }

  Function* compile_module(const SourcePtr& source, Scope& scope) override;
  void adopt(Task& task, const Module& module) override;
  std::vector<Export> exports(Scope& scope) override;

  [[nodiscard]] std::string_view name_of(Type type) const override;
  [[nodiscard]] std::string hint_for_unknown_word(std::string_view word, Task& task, Scope& scope) const override;
  [[nodiscard]] bool underflow_empties_stack() const override { return false; }

 private:
  FormDialect& forms_;
  mutable std::deque<std::string> effects_;  // What `documented_words` points into.
};

}  // namespace lw::forms
