#include "dialects/defined/read_rule.hpp"

#include "dialects/defined/precedence.hpp"
#include "dialects/defined/read_template.hpp"

namespace lw::defined {
namespace {

CharacterSet characters_in(Span brackets) {
  const std::string_view text = brackets.text();
  CharacterSet set{{}, text[1] == '^'};
  for (std::size_t offset = set.is_negated ? 2 : 1; offset + 1 < text.size();) {
    const char32_t first = take_character(brackets, offset);
    const bool is_range = text[offset] == '-' && offset + 2 < text.size();
    const char32_t last = is_range ? take_character(brackets, ++offset) : first;
    if (last < first) throw Error{ErrorKind::Syntax, brackets, "A range in this set runs backwards."};
    set.ranges.emplace_back(first, last);
  }
  return set;
}

class RuleReader {
 public:
  RuleReader(Cursor& cursor, Grammar& grammar)
      : cursor_(cursor), grammar_(grammar), rule_(static_cast<Index>(grammar.rules.size())) {}

  void read() {
    const Span name = cursor_.take<notation::rule_name>();
    is_token_ = name.text().front() < 'A' || name.text().front() > 'Z';
    grammar_.rules.push_back({std::string(name.text()), name, none, is_token_});
    cursor_.expect("=");
    std::vector<Level> levels(1);
    do {
      if (cursor_.sees("%")) levels.push_back({read_associativity()});
      levels.back().alternatives.push_back(read_alternative());
    } while (cursor_.take("/") || cursor_.sees("%"));
    set_alternatives(grammar_, rule_, std::move(levels));
  }

 private:
  Index add(Term term) {
    term.is_in_token = is_token_;
    return grammar_.add(std::move(term));
  }

  Associativity read_associativity() {
    if (cursor_.take("%left")) return Associativity::Left;
    if (cursor_.take("%right")) return Associativity::Right;
    if (cursor_.take("%nonassoc")) return Associativity::None;
    throw cursor_.expected("%left, %right or %nonassoc");
  }

  Index read_alternative() {
    captures_.clear();
    Term sequence = read_sequence();
    if (cursor_.take("=>")) {
      sequence.rewrite = static_cast<Index>(grammar_.rewrites.size());
      grammar_.rewrites.push_back({read_template(cursor_, captures_), captures_.size()});
    } else if (!captures_.empty()) {
      if (!cursor_.is_at_end_of_declaration() && !cursor_.sees("/") && !cursor_.sees("%"))
        throw cursor_.expected("`=>'");
      throw Error{ErrorKind::Syntax, captures_.front().span, "No template uses this capture."}.with_hint(
          "write `=>' and a template after the alternative");
    }
    // One that only names another rule needs no node of its own in the parse tree.
    const bool is_bare = sequence.rewrite == none && sequence.items.size() == 1;
    if (is_bare && (is_token_ || grammar_.terms[sequence.items.front().term].kind == Term::Kind::Reference))
      return sequence.items.front().term;
    sequence.rule = rule_;
    return add(std::move(sequence));
  }

  [[nodiscard]] bool sees_item() const {
    constexpr std::array starts{"(", "[", "'", "\"", "!", "&", "@"};
    return cursor_.sees<notation::rule_name>() ||
           std::any_of(starts.begin(), starts.end(), [&](const char* start) { return cursor_.sees(start); });
  }

  Term read_sequence() {
    Term sequence{Term::Kind::Sequence, cursor_.here()};
    do {
      sequence.items.push_back(read_item());
    } while (sees_item());
    sequence.span = cursor_.since(sequence.span);
    return sequence;
  }

  Item read_item() {
    Item item{none};
    item.is_place = static_cast<bool>(cursor_.take("@"));
    if (cursor_.sees<notation::capture_label>()) {
      item.capture = static_cast<Index>(add_capture(captures_, cursor_.take<notation::rule_name>()));
      cursor_.take(":");
    }
    const std::size_t captures_before = captures_.size();
    const Span negation = cursor_.take("!");
    const Span lookahead = negation ? negation : cursor_.take("&");
    item.term = read_repetition();
    const bool is_list = !is_token_ && !lookahead && grammar_.terms[item.term].kind == Term::Kind::Repetition;
    if (is_list && item.capture != none) ++captures_[item.capture].depth;
    if (is_token_) refuse_captures(captures_before, "In a token, a capture cannot be inside a group.");
    if (!lookahead) return item;
    refuse_captures(captures_before, "A lookahead takes no text, so it cannot capture any.");
    item.term = wrap(negation ? Term::Kind::NegativeLookahead : Term::Kind::Lookahead, lookahead, {{item.term}});
    return item;
  }

  [[gnu::noinline]] Index wrap(Term::Kind kind, Span first, std::vector<Item> items) {
    return add({.kind = kind, .span = cursor_.since(first), .items = std::move(items)});
  }

  void refuse_captures(std::size_t first, const char* reason) const {
    if (captures_.size() > first) throw Error{ErrorKind::Syntax, captures_[first].span, reason};
  }

  Index read_repetition() {
    const Span start = cursor_.here();
    const auto first_capture = static_cast<Index>(captures_.size());
    const Index round = read_primary();
    Span mark;
    for (const std::string_view each : {"**", "++", "*", "+", "?"}) mark = mark ? mark : cursor_.take(each);
    if (!mark) return round;

    Index later_round = round;
    if (mark.text().size() == 2) {
      const std::size_t captures_before = captures_.size();
      const Index separator = read_primary();
      refuse_captures(captures_before, "A separator cannot be captured.");
      later_round = wrap(Term::Kind::Sequence, start, {{.term = separator, .is_separator = true}, {round}});
    }
    const Index whole = wrap(Term::Kind::Repetition, start, {{round}, {later_round}});
    Term& repetition = grammar_.terms[whole];
    repetition.is_optional = mark.text().front() != '+';
    repetition.is_single = mark.text() == "?";
    repetition.captures = {first_capture, static_cast<Index>(captures_.size())};
    for (Capture& capture : std::span(captures_).subspan(first_capture)) ++capture.depth;
    return whole;
  }

  Index read_primary() {
    const Span bracket = cursor_.take("(");
    if (!bracket) return read_terminal();
    const auto nested = cursor_.nest();
    const std::size_t captures_before = captures_.size();
    std::vector<Item> choices;
    do {
      choices.push_back({read_group()});
    } while (cursor_.take("/"));
    if (cursor_.sees("=>")) throw template_in_group();
    cursor_.expect_closing(")", bracket);
    if (choices.size() == 1) return choices.front().term;
    refuse_captures(captures_before,
                    "Another choice would leave this capture unbound. Make the choices a rule of their own.");
    return wrap(Term::Kind::Choice, bracket, std::move(choices));
  }

  [[nodiscard, gnu::noinline]] Error template_in_group() const {
    return cursor_.expected("`)'").with_hint(
        "only a whole alternative has a template: make this group a rule of its own");
  }

  Index read_group() {
    const Span start = cursor_.here();
    std::vector<Item> items = read_sequence().items;
    const bool is_bare = items.size() == 1 && items.front().capture == none && !items.front().is_place;
    return is_bare ? items.front().term : wrap(Term::Kind::Sequence, start, std::move(items));
  }

  [[gnu::noinline]] Index read_terminal() {
    if (const Span set = cursor_.take<notation::character_set>())
      return add({.kind = Term::Kind::Characters, .span = set, .characters = characters_in(set)});
    if (cursor_.sees("[")) throw Error{ErrorKind::Syntax, cursor_.take("["), "This set is not closed on its line."};
    const Span soft = cursor_.take<notation::double_quoted>();
    if (const Span quoted = soft ? soft : cursor_.take<notation::single_quoted>()) {
      if (quoted.text().size() == 2) return wrap(Term::Kind::Sequence, quoted, {});
      return add(
          {.kind = Term::Kind::Literal, .span = quoted, .text = unquoted(quoted), .is_soft = static_cast<bool>(soft)});
    }
    const Span name = cursor_.expect<notation::rule_name>("a rule's name, a quoted text, a set or a group");
    return add({.kind = Term::Kind::Reference, .span = name, .text = std::string(name.text())});
  }

  Cursor& cursor_;
  Grammar& grammar_;
  const Index rule_;
  bool is_token_ = false;
  std::vector<Capture> captures_;  // Of the alternative that is being read.
};

}  // namespace

void read_rule(Cursor& cursor, Grammar& grammar) { RuleReader(cursor, grammar).read(); }

}  // namespace lw::defined
