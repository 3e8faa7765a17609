// What a dialect of core forms tells the tools.
#pragma once

#include "dialects/forms/form_dialect.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw::forms {

class FormInsight : public Insight {
 public:
  explicit FormInsight(FormDialect& owner) : Insight(owner), forms_(owner) {}

  std::vector<StateSection> trees(const SourcePtr& source, Scope& scope) override;
  LookupStory explain_lookup(Task& task, std::string_view word) override;
  std::vector<StateSection> describe_state(Task& task) override;
  [[nodiscard]] std::string show(Value value) const override;

 private:
  [[nodiscard]] std::string show_global(const Binding& binding) const;

  FormDialect& forms_;
};

}  // namespace lw::forms
