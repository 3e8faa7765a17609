#include "dialects/defined/precedence.hpp"

namespace lw::defined {
namespace {

void set_body(Grammar& grammar, Index rule, const std::vector<Index>& alternatives) {
  Rule& owner = grammar.rules[rule];
  Term choice{Term::Kind::Choice, owner.span, owner.is_token};
  for (const Index alternative : alternatives) choice.items.push_back({alternative});
  owner.body = grammar.add(std::move(choice));
}

/// The references to the rule itself that start and end an alternative. Each may be null.
struct Operands {
  Operands(Grammar& grammar, Index rule, Index alternative) {
    const Term& sequence = grammar.terms[alternative];
    if (sequence.kind != Term::Kind::Sequence || sequence.items.size() < 2) return;
    const auto if_itself = [&](const Item& item) {
      Term& term = grammar.terms[item.term];
      return term.kind == Term::Kind::Reference && term.text == grammar.rules[rule].name ? &term : nullptr;
    };
    left = if_itself(sequence.items.front());
    right = if_itself(sequence.items.back());
  }

  [[nodiscard]] bool has_any() const { return left != nullptr || right != nullptr; }

  Term* left = nullptr;
  Term* right = nullptr;
};

}  // namespace

void set_alternatives(Grammar& grammar, Index rule, std::vector<Level> levels) {
  std::vector<Index> operands = std::move(levels.front().alternatives);
  for (const Index alternative : operands) {
    const Operands ends(grammar, rule, alternative);
    grammar.terms[alternative].has_operator = ends.left != nullptr;
    if (levels.size() > 1 && ends.has_any())
      throw Error{ErrorKind::Syntax, grammar.terms[alternative].span,
                  "This operator needs a level: put %left or %right before it."};
  }

  Index own = rule;
  std::vector<Index> prefix_operators;
  for (const Level& level : std::span(levels).subspan(1)) {
    const auto tighter = static_cast<Index>(grammar.rules.size());
    const Rule named_alike = grammar.rules[rule];
    grammar.rules.push_back(named_alike);
    std::vector<Index> operators;
    for (const Index alternative : level.alternatives) {
      const Operands ends(grammar, rule, alternative);
      (ends.has_any() ? operators : operands).push_back(alternative);
      if (ends.has_any() && ends.left == nullptr) prefix_operators.push_back(alternative);
      grammar.terms[alternative].has_operator = ends.left != nullptr;
      if (ends.left != nullptr) ends.left->rule = level.associativity == Associativity::Left ? own : tighter;
      if (ends.right != nullptr)
        ends.right->rule = level.associativity == Associativity::Right || ends.left == nullptr ? own : tighter;
    }
    operators.push_back(grammar.add({.kind = Term::Kind::Reference,
                                     .span = named_alike.span,
                                     .is_in_token = named_alike.is_token,
                                     .rule = tighter}));
    set_body(grammar, std::exchange(own, tighter), operators);
  }
  // However loose it is, a prefix operator can follow any other, as in 2 ^ -1.
  operands.insert(operands.end(), prefix_operators.begin(), prefix_operators.end());
  set_body(grammar, own, operands);
}

}  // namespace lw::defined
