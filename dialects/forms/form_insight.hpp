// What a dialect of core forms tells the tools.
#pragma once

#include "dialects/forms/form_dialect.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw::forms {

class FormInsight : public Insight {
 public:
  explicit FormInsight(FormDialect& owner) : Insight(owner), forms_(owner) {}

  Roots<Procedure> inspect(const SourcePtr& source, Scope& scope) override;
  void trees(const SourcePtr& source, Scope& scope, const TreeVisitor& visit) override;
  LookupStory explain_lookup(Task& task, std::string_view word) override;
  std::vector<StateSection> describe_state(Task& task) override;
  [[nodiscard]] std::string show(Value value) const override;
  [[nodiscard]] std::string show_in_full(Value value) const override;
  [[nodiscard]] bool is_stack_language() const override { return forms_.uses_stack(); }

 private:
  [[nodiscard]] std::string show_global(const Binding& binding) const;

  FormDialect& forms_;
};

}  // namespace lw::forms
