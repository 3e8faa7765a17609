// What each term can match: whether anything, whether nothing, and with which first bytes. Left recursion follows from
// those.
#include <fmt/core.h>

#include <cctype>

#include "dialects/defined/link_rules.hpp"

namespace lw::defined {
namespace {

std::bitset<256> first_bytes_of(const CharacterSet& set) {
  constexpr char32_t first_beyond_ascii = 0x80;
  const bool goes_beyond = set.is_negated || std::any_of(set.ranges.begin(), set.ranges.end(), [](const auto& range) {
                             return range.second >= first_beyond_ascii;
                           });
  std::bitset<256> bytes;
  for (char32_t byte = 0; byte < bytes.size(); ++byte)
    bytes[byte] = byte < first_beyond_ascii ? set.has(byte) : goes_beyond;
  return bytes;
}

class GrammarAnalysis {
 public:
  explicit GrammarAnalysis(Grammar& grammar) : grammar_(grammar), can_match_(grammar.terms.size()) {}

  void run() {
    for (Term& term : grammar_.terms) describe_alone(term);
    // Rules refer to each other, so this goes round until it learns nothing new.
    for (bool has_learnt = true; std::exchange(has_learnt, false);) {
      for (auto index = static_cast<Index>(grammar_.terms.size()); index-- > 0;)
        has_learnt = learn(index) || has_learnt;
      for (Index index = 0; index < grammar_.terms.size(); ++index) has_learnt = learn(index) || has_learnt;
    }
    for (const Term& term : grammar_.terms) check_repetition(term);
    for (const Rule& rule : grammar_.rules) {
      if (!can_match_[rule.body]) reject_endless(rule);
    }
    find_left_recursion();
  }

 private:
  [[nodiscard]] const Term& term_of(const Item& item) const { return grammar_.terms[item.term]; }

  void describe_alone(Term& term) const {
    const bool looks_ahead = term.kind == Term::Kind::Lookahead || term.kind == Term::Kind::NegativeLookahead;
    term.can_be_empty = looks_ahead || term.kind == Term::Kind::End || term.is_optional;
    term.has_value = term.kind == Term::Kind::Reference || term.kind == Term::Kind::Characters;
    term.has_indentation = term.kind == Term::Kind::Indent || term.kind == Term::Kind::Align;
    for (const Item& item : term.items) {
      term.has_value = term.has_value || (!looks_ahead && !item.is_separator && term_of(item).has_value);
      term.has_indentation = term.has_indentation || term_of(item).has_indentation;
    }
    term.is_run = term.kind == Term::Kind::Repetition && term.is_in_token && !term.is_single &&
                  term_of(term.items.back()).kind == Term::Kind::Characters;
    if (term.is_line_break()) term.first_bytes.set('\n');
    if (term.kind == Term::Kind::Characters) term.first_bytes = first_bytes_of(term.characters);
    if (term.kind != Term::Kind::Literal) return;
    term.first_bytes.set(static_cast<unsigned char>(term.text.front()));
    if (term.is_in_token || term.is_soft || std::isalnum(static_cast<unsigned char>(term.text.back())) != 0) return;
    for (const std::string_view other : grammar_.keywords) {
      if (other.size() > term.text.size() && other.starts_with(term.text)) term.longer_literals.push_back(other);
    }
  }

  struct Start {
    std::bitset<256> bytes;
    bool can_be_empty = true;
  };

  [[nodiscard]] Start start_of(std::span<const Item> sequence) const {
    Start start;
    for (std::size_t index = 0; index < sequence.size() && start.can_be_empty; ++index)
      start = {start.bytes | term_of(sequence[index]).first_bytes, term_of(sequence[index]).can_be_empty};
    return start;
  }

  bool learn(Index index) {
    Term& term = grammar_.terms[index];
    Start start{term.first_bytes, term.can_be_empty};
    bool can_match = true;
    const auto add = [&](Index inner) {
      start = {start.bytes | grammar_.terms[inner].first_bytes,
               start.can_be_empty || grammar_.terms[inner].can_be_empty};
      return static_cast<bool>(can_match_[inner]);
    };
    if (term.kind == Term::Kind::Reference) can_match = add(grammar_.rules[term.rule].body);
    if (term.kind == Term::Kind::Repetition) {
      can_match = add(term.items.front().term) || term.is_optional;
      if (term_of(term.items.front()).can_be_empty) start.bytes |= term_of(term.items.back()).first_bytes;
    }
    if (term.kind == Term::Kind::Choice) {
      can_match = false;
      for (const Item& item : term.items) can_match = add(item.term) || can_match;
    }
    if (term.kind == Term::Kind::Sequence) {
      start = start_of(term.items);
      can_match =
          std::all_of(term.items.begin(), term.items.end(), [&](const Item& item) { return can_match_[item.term]; });
    }
    const bool is_new =
        start.bytes != term.first_bytes || start.can_be_empty != term.can_be_empty || can_match != can_match_[index];
    term.first_bytes = start.bytes;
    term.can_be_empty = start.can_be_empty;
    can_match_[index] = can_match;
    return is_new;
  }

  void check_repetition(const Term& term) const {
    if (term.kind != Term::Kind::Repetition || term.is_single || !term_of(term.items.back()).can_be_empty) return;
    throw Error{ErrorKind::Syntax, term.span, "This would loop for ever, since what it repeats can match empty text."}
        .with_hint("make each round take at least one character, as `+' does where `*' may not");
  }

  /// A rule may fail only because one that it needs does. That one is the better to name.
  [[noreturn]] void reject_endless(const Rule& failing) const {
    const Rule* rule = &failing;
    for (std::size_t steps = 0; steps < grammar_.rules.size(); ++steps) {
      const Term* term = &grammar_.terms[rule->body];
      while (term->kind != Term::Kind::Reference && !term->items.empty())
        term = &term_of(*std::find_if(term->items.begin(), term->items.end(),
                                      [&](const Item& item) { return !can_match_[item.term]; }));
      if (term->kind == Term::Kind::Reference) rule = &grammar_.rules[term->rule];
    }
    throw Error{ErrorKind::Syntax, rule->span,
                fmt::format("`{}' can never match, since each way through it needs it again.", rule->name)}
        .with_hint("give it an alternative that does not");
  }

  /// Marks each rule that the term can call before it has taken any text.
  [[nodiscard]] std::vector<bool> called_first(Index from) const {
    std::vector<bool> is_called(grammar_.rules.size());
    for (std::vector<Index> pending{from}; !pending.empty();) {
      const Term& term = grammar_.terms[pending.back()];
      pending.pop_back();
      if (term.kind == Term::Kind::Reference && !is_called[term.rule]) {
        is_called[term.rule] = true;
        pending.push_back(grammar_.rules[term.rule].body);
      }
      for (const Item& item : term.items) {
        if (&item == term.items.data() || item.term != term.items.front().term) pending.push_back(item.term);
        if (term.kind != Term::Kind::Choice && !term_of(item).can_be_empty) break;
      }
    }
    return is_called;
  }

  void find_left_recursion() {
    std::vector<std::vector<bool>> calls;
    for (const Rule& rule : grammar_.rules) calls.push_back(called_first(rule.body));
    std::vector<std::vector<Item>> seeds(calls.size());
    for (Index index = 0; index < calls.size(); ++index) {
      if (!calls[index][index]) continue;
      Rule& rule = grammar_.rules[index];
      for (rule.cycle = 0; !calls[index][rule.cycle] || !calls[rule.cycle][index];) ++rule.cycle;
      for (const Item& alternative : grammar_.terms[rule.body].items) {
        const bool is_direct = add_growth(index, alternative.term);
        if (!is_direct) seeds[index].push_back(alternative);
      }
    }
    for (Index index = 0; index < calls.size(); ++index) {
      if (calls[index][index]) grammar_.terms[grammar_.rules[index].body].items = seeds[index];
    }
  }

  /// If the alternative is left-recursive. Tells whether it starts with the rule itself.
  bool add_growth(Index rule, Index alternative) {
    const Term& term = grammar_.terms[alternative];
    const bool is_sequence = term.kind == Term::Kind::Sequence && !term.items.empty();
    const Term& first = is_sequence ? term_of(term.items.front()) : term;
    if (first.kind != Term::Kind::Reference || first.rule != rule) {
      if (called_first(alternative)[rule]) grammar_.rules[rule].growths.push_back({alternative, ~std::bitset<256>()});
      return false;
    }
    const Start rest = is_sequence ? start_of(std::span(term.items).subspan(1)) : Start{};
    if (rest.can_be_empty) {
      throw Error{ErrorKind::Syntax, term.span,
                  "This would loop for ever, since it can match its own rule and nothing more."}
          .with_hint("make what follows take at least one character");
    }
    grammar_.rules[rule].growths.push_back({alternative, rest.bytes});
    return true;
  }

  Grammar& grammar_;
  std::vector<bool> can_match_;
};

}  // namespace

void analyse(Grammar& grammar, Span whole) {
  link_rules(grammar, whole);
  GrammarAnalysis(grammar).run();
}

}  // namespace lw::defined
