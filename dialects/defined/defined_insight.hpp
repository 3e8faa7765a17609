// The tokens and the parse tree of a source, for the tools.
#pragma once

#include "dialects/defined/grammar.hpp"
#include "dialects/forms/form_insight.hpp"

namespace lw::defined {

class DefinedInsight final : public forms::FormInsight {
 public:
  DefinedInsight(forms::FormDialect& owner, const Grammar& grammar) : FormInsight(owner), grammar_(grammar) {}

  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override;
  void trees(const SourcePtr& source, Scope& scope, const TreeVisitor& visit) override;

 private:
  const Grammar& grammar_;
};

}  // namespace lw::defined
