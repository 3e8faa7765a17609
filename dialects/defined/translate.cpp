#include "dialects/defined/translate.hpp"

namespace lw::defined {
namespace {

class Translation {
 public:
  Translation(const Grammar& grammar, const ParseTree& tree, const Source& source, forms::Forest& forest)
      : grammar_(grammar), tree_(tree), source_(source), forest_(forest), meanings_(tree.nodes.size()) {}

  /// Left recursion makes trees of any depth. So the rules' nodes are taken in order, each after its children, and
  /// recursion stays inside one alternative.
  const forms::Tree& run() {
    std::vector<bool> is_in_tree(tree_.nodes.size());
    is_in_tree[tree_.root] = true;
    for (Index index = tree_.root + 1; index-- > 0;) {
      if (!is_in_tree[index]) continue;
      for (const Index child : tree_.children_of(tree_.nodes[index])) is_in_tree[child] = true;
    }
    for (Index index = 0; index <= tree_.root; ++index) {
      if (is_in_tree[index] && is_alternative(tree_.nodes[index])) meanings_[index] = meaning_of(index);
    }
    return *meaning_of(tree_.root);
  }

 private:
  [[nodiscard]] bool is_alternative(const ParseNode& node) const {
    return node.term < grammar_.terms.size() && grammar_.terms[node.term].kind == Term::Kind::Sequence &&
           grammar_.terms[node.term].rule != none;
  }

  [[nodiscard]] forms::Provenance provenance_of(const ParseNode& node) const {
    Span span = source_.span(node.begin, node.end);
    // A line break ends where the next line's first token begins.
    if (grammar_.has_lines && span.text().find_last_not_of(" \t\n") != std::string_view::npos)
      span.end = span.begin + static_cast<std::uint32_t>(span.text().find_last_not_of(" \t\n") + 1);
    return {span, span};
  }

  const forms::Tree* text_of(const ParseNode& node) {
    const Span span = source_.span(node.begin, node.end);
    return forest_.text(span.text(), {span, span});
  }

  const forms::Tree* meaning_of(Index index) {
    if (meanings_[index] != nullptr) return meanings_[index];
    const ParseNode& node = tree_.nodes[index];
    if (node.term == ParseNode::plain_text) return text_of(node);
    const Term& term = grammar_.terms[node.term];
    const std::span<const Index> children = tree_.children_of(node);
    if (term.kind == Term::Kind::Reference && !children.empty()) return meaning_of(children.front());
    if (term.rewrite != none) return rewrite(node, term);

    std::vector<const forms::Tree*> parts;
    if (term.kind == Term::Kind::Repetition) {
      for_each_round(node, [&](Index round) { parts.push_back(meaning_of(round)); });
      return forest_.list(parts, provenance_of(node));
    }
    for (std::size_t item = 0; term.kind == Term::Kind::Sequence && item < children.size(); ++item) {
      const bool is_round = term.items.front().is_separator && item == 1;
      if (is_round || (!term.items[item].is_separator && grammar_.terms[term.items[item].term].has_value))
        parts.push_back(meaning_of(children[item]));
    }
    if (parts.empty()) return text_of(node);
    return parts.size() == 1 ? parts.front() : forest_.list(parts, provenance_of(node));
  }

  template <class Visit>
  void for_each_round(const ParseNode& repetition, Visit visit) const {
    for (std::span<const Index> rounds = tree_.children_of(repetition); !rounds.empty();) {
      const ParseNode& round = tree_.nodes[rounds.front()];
      if (round.term != ParseNode::further_rounds) visit(rounds.front());
      rounds = round.term == ParseNode::further_rounds ? tree_.children_of(round) : rounds.subspan(1);
    }
  }

  [[gnu::noinline]] const forms::Tree* rewrite(const ParseNode& node, const Term& alternative) {
    const Rewrite& meaning = grammar_.rewrites[alternative.rewrite];
    Captured captured(meaning.capture_count);
    forms::Provenance from = provenance_of(node);
    capture(alternative, node, captured, from.place);
    return instantiate(meaning.result, captured, from, forest_);
  }

  void capture(const Term& term, const ParseNode& node, Captured& captured, Span& place) {
    if (node.term == ParseNode::plain_text) return;
    if (term.kind == Term::Kind::Repetition && term.captures.first != term.captures.second)
      return capture_rounds(term, node, captured, place);
    for (std::size_t index = 0; term.kind == Term::Kind::Sequence && index < term.items.size(); ++index) {
      const Item& item = term.items[index];
      const Index child = tree_.children_of(node)[index];
      if (item.capture != none) captured[item.capture] = meaning_of(child);
      if (item.is_place) place = provenance_of(tree_.nodes[child]).place;
      capture(grammar_.terms[item.term], tree_.nodes[child], captured, place);
    }
  }

  /// Each capture inside becomes a list, with an item for each round.
  [[gnu::noinline]] void capture_rounds(const Term& repetition, const ParseNode& node, Captured& captured,
                                        Span& place) {
    const Index first = repetition.captures.first;
    std::vector<std::vector<const forms::Tree*>> lists(repetition.captures.second - first);
    for_each_round(node, [&](Index round) {
      capture(grammar_.terms[repetition.items[lists.front().empty() ? 0 : 1].term], tree_.nodes[round], captured,
              place);
      for (std::size_t which = 0; which < lists.size(); ++which) lists[which].push_back(captured[first + which]);
    });
    for (std::size_t which = 0; which < lists.size(); ++which)
      captured[first + which] = forest_.list(lists[which], provenance_of(node));
  }

  const Grammar& grammar_;
  const ParseTree& tree_;
  const Source& source_;
  forms::Forest& forest_;
  std::vector<const forms::Tree*> meanings_;  // Of the nodes that are alternatives of rules.
};

}  // namespace

const forms::Tree& translate(const Grammar& grammar, const ParseTree& tree, const Source& source,
                             forms::Forest& forest) {
  return Translation(grammar, tree, source, forest).run();
}

}  // namespace lw::defined
