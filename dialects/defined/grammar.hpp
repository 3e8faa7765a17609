// A parsing expression grammar, as a `.lang` file gives it.
//
// A rule whose name starts with a capital is a *phrase*: spaces and comments may lie between its parts. Any other is a
// *token*, which is matched character by character.
#pragma once

#include <bitset>
#include <deque>
#include <unordered_set>

#include "dialects/defined/template.hpp"

namespace lw::defined {

/// Of a term, a rule or a node.
using Index = std::uint32_t;
constexpr Index none = UINT32_MAX;

struct CharacterSet {
  [[nodiscard]] bool has(char32_t character) const {
    const auto holds = [&](const auto& range) { return range.first <= character && character <= range.second; };
    return std::any_of(ranges.begin(), ranges.end(), holds) != is_negated;
  }

  std::vector<std::pair<char32_t, char32_t>> ranges;
  bool is_negated = false;
};

/// A term of a Sequence, with what is written before it.
struct Item {
  Index term;
  Index capture = none;
  bool is_place = false;  // `@`: errors point at it.
  bool is_separator = false;
};

/// A parsing expression.
struct Term {
  enum class Kind : std::uint8_t {
    Literal,
    Characters,
    Reference,
    Sequence,
    Choice,
    Repetition,  // Its items are the first round, and each later one.
    Lookahead,
    NegativeLookahead,
    End,
    // Line breaks, in a phrase.
    Newline,
    Indent,
    Align,
  };

  [[nodiscard]] bool is_line_break() const { return kind >= Kind::Newline; }

  Kind kind;
  Span span;
  bool is_in_token = false;
  std::string text = {};  // Of a Literal, or the name in a Reference.
  CharacterSet characters = {};
  std::vector<Item> items = {};
  Index rule = none;                      // That a Reference leads to, or that a Sequence is an alternative of.
  Index rewrite = none;                   // The template of such an alternative.
  bool is_soft = false;                   // A Literal in double quotes reserves nothing.
  bool is_optional = false;               // A Repetition that takes no rounds too.
  bool is_single = false;                 // A Repetition that takes at most one.
  std::pair<Index, Index> captures = {};  // The range of those inside a Repetition.
  bool has_operator = false;              // A Sequence of an operand, an operator, and perhaps more.

  // What `analyse` finds out.
  bool can_be_empty = false;
  bool has_value = false;        // It holds more than fixed text.
  bool is_run = false;           // A Repetition of single characters, in a token.
  bool has_indentation = false;  // It holds an Indent or an Align, not counting other rules.
  std::bitset<256> first_bytes = {};
  std::vector<std::string_view> longer_literals = {};  // For `<`, this is `<=`.
};

struct Rule {
  /// A way for a left-recursive rule to make its match longer.
  struct Growth {
    Index term;
    std::bitset<256> next_bytes;  // That can follow the match so far.
  };

  std::string name;
  Span span;
  Index body = none;  // A Choice. For a left-recursive rule, `analyse` leaves those that can come first.
  bool is_token = false;
  std::vector<Growth> growths = {};
  Index cycle = none;  // Rules that are left-recursive through each other have the same one.
};

/// What an alternative means.
struct Rewrite {
  Template result;
  std::size_t capture_count;
};

struct Grammar {
  Index add(Term term) {
    terms.push_back(std::move(term));
    return static_cast<Index>(terms.size() - 1);
  }

  std::deque<Term> terms;  // Each comes after its items.
  std::vector<Rule> rules;
  std::deque<Rewrite> rewrites;

  // Terms that `analyse` adds.
  Index start = none;
  Index skip = none;  // Any spaces and comments.
  Index comment = none;
  Index name = none;
  std::unordered_set<std::string_view> keywords;  // No `name` is one of these.
  bool has_indentation = false;
  bool has_lines = false;  // A line end is then no space.
};

/// Links the references, and finds out what the matcher needs. Throws for a rule that cannot work. `whole` is where to
/// report a grammar that has no phrase.
void analyse(Grammar& grammar, Span whole);

}  // namespace lw::defined
