#include "dialects/defined/link_rules.hpp"

#include <fmt/core.h>

#include <map>

#include "core/text/spelling.hpp"

namespace lw::defined {
namespace {

constexpr std::array built_in_names{"any", "digit", "letter", "space", "newline", "indent", "align", "end"};

class RuleLinker {
 public:
  explicit RuleLinker(Grammar& grammar) : grammar_(grammar) {
    for (Index index = 0; index < grammar.rules.size(); ++index) {
      const Rule& rule = grammar.rules[index];
      const Rule& first = grammar.rules[by_name_.emplace(rule.name, index).first->second];
      // The levels of one rule share its name and its span.
      if (first.span.begin == rule.span.begin) continue;
      throw Error{ErrorKind::Syntax, rule.span, fmt::format("The rule `{}' is defined twice.", rule.name)}
          .with_note(first.span, "the first is here")
          .with_hint("join the two with `/'");
    }
  }

  void link(Span whole) {
    const auto phrase =
        std::find_if(grammar_.rules.begin(), grammar_.rules.end(), [](const Rule& rule) { return !rule.is_token; });
    if (phrase == grammar_.rules.end()) {
      throw Error{ErrorKind::Syntax, whole, "The grammar has no rule for a whole program."}.with_hint(
          "that is the first rule whose name starts with a capital");
    }
    grammar_.start = grammar_.add({.kind = Term::Kind::Reference, .span = phrase->span, .text = phrase->name});
    for (const char* usual : {"name", "identifier", "ident", "id"}) {
      if (grammar_.name == none && by_name_.contains(usual)) grammar_.name = add_token(usual, whole);
    }
    if (by_name_.contains("comment")) grammar_.comment = add_token("comment", whole);
    std::vector<Item> gaps{{add_repetition(add_token("space", whole), false)}};
    if (grammar_.comment != none) gaps.push_back({grammar_.comment});
    const Span last = grammar_.terms[gaps.back().term].span;
    grammar_.skip = add_repetition(
        grammar_.add({.kind = Term::Kind::Choice, .span = last, .is_in_token = true, .items = gaps}), true);

    // What `space` means depends on what the phrases use.
    for (const bool in_tokens : {false, true}) {
      for (Term& term : grammar_.terms) {
        if (term.is_in_token == in_tokens) link(term);
      }
    }
  }

 private:
  Index add_token(const std::string& name, Span otherwise) {
    const Span span = by_name_.contains(name) ? grammar_.rules[by_name_[name]].span : otherwise;
    return grammar_.add({.kind = Term::Kind::Reference, .span = span, .is_in_token = true, .text = name});
  }

  Index add_repetition(Index round, bool is_optional) {
    return grammar_.add({.kind = Term::Kind::Repetition,
                         .span = grammar_.terms[round].span,
                         .is_in_token = true,
                         .items = {{round}, {round}},
                         .is_optional = is_optional});
  }

  void link(Term& term) {
    if (term.kind == Term::Kind::Reference && term.rule == none) {
      const auto found = by_name_.find(term.text);
      found == by_name_.end() ? make_built_in(term) : refer(term, found->second);
    }
    if (term.is_in_token) return;
    if (is_skipped(term)) {
      throw Error{ErrorKind::Syntax, term.span, "This can never match, since a phrase skips spaces and comments."}
          .with_hint("leave it out, or make the rule a token, whose name starts with a small letter");
    }
    if (term.kind == Term::Kind::Literal && term.text == "\n") term.kind = Term::Kind::Newline;
    if (term.kind == Term::Kind::Literal && !term.is_soft) grammar_.keywords.insert(term.text);
    grammar_.has_lines = grammar_.has_lines || term.is_line_break();
    grammar_.has_indentation = grammar_.has_indentation || term.kind == Term::Kind::Indent;
  }

  [[nodiscard]] bool is_skipped(const Term& term) const {
    if (term.kind != Term::Kind::Literal) return term.text == "space" || term.text == "comment";
    return !by_name_.contains("space") && (term.text.front() == ' ' || term.text.front() == '\t');
  }

  void refer(Term& term, Index index) const {
    const Rule& rule = grammar_.rules[index];
    term.rule = index;
    if (!term.is_in_token) return;
    if (!rule.is_token) {
      throw Error{ErrorKind::Syntax, term.span, fmt::format("A token cannot hold the phrase `{}'.", rule.name)}
          .with_hint("a rule is a phrase if its name starts with a capital, and otherwise a token");
    }
    // A call for each character would be slow.
    const std::vector<Item>& alternatives = grammar_.terms[rule.body].items;
    if (alternatives.size() != 1 || grammar_.terms[alternatives.front().term].kind != Term::Kind::Characters) return;
    term.kind = Term::Kind::Characters;
    term.characters = grammar_.terms[alternatives.front().term].characters;
  }

  void make_built_in(Term& term) const {
    const std::string& name = term.text;
    if (std::find(built_in_names.begin(), built_in_names.end(), name) == built_in_names.end()) reject_unknown(term);
    term.kind = Term::Kind::Characters;
    if (name == "any") term.characters.is_negated = true;
    if (name == "digit") term.characters.ranges = {{U'0', U'9'}};
    if (name == "letter") term.characters.ranges = {{U'a', U'z'}, {U'A', U'Z'}, {U'_', U'_'}};
    if (name == "space") term.characters.ranges = {{U' ', U' '}, {U'\t', U'\t'}, {U'\f', U'\r'}};
    if (name == "newline" || (name == "space" && !grammar_.has_lines))
      term.characters.ranges.emplace_back(U'\n', U'\n');
    if (name == "newline" && !term.is_in_token) term.kind = Term::Kind::Newline;
    if (name == "end") term.kind = Term::Kind::End;
    if (name != "indent" && name != "align") return;
    if (term.is_in_token) throw Error{ErrorKind::Syntax, term.span, fmt::format("Only a phrase can use `{}'.", name)};
    term.kind = name == "indent" ? Term::Kind::Indent : Term::Kind::Align;
  }

  [[noreturn]] void reject_unknown(const Term& term) const {
    std::vector<std::string> known(built_in_names.begin(), built_in_names.end());
    for (const auto& [name, rule] : by_name_) known.emplace_back(name);
    const std::string near = spelling_hint(term.text, known);
    throw Error{ErrorKind::Syntax, term.span, fmt::format("There is no rule `{}'.", term.text)}.with_hint(
        near.empty() ? fmt::format("define it, or write '{}' in quotes for the text itself", term.text) : near);
  }

  Grammar& grammar_;
  std::map<std::string_view, Index> by_name_;
};

}  // namespace

void link_rules(Grammar& grammar, Span whole) { RuleLinker(grammar).link(whole); }

}  // namespace lw::defined
