#include "dialects/defined/defined_insight.hpp"

#include <fmt/core.h>

#include "dialects/defined/matcher.hpp"
#include "runtime/inspect/notation.hpp"

namespace lw::defined {
namespace {

bool is_token(const Term& term) {
  return term.kind == Term::Kind::Literal || term.kind == Term::Kind::Characters || term.kind == Term::Kind::Reference;
}

/// Visits each token and each alternative of a phrase, in the order of the source, with the count of phrases around it.
template <class Visit>
void walk(const Grammar& grammar, const ParseTree& tree, Visit visit) {
  for (std::vector<std::pair<Index, std::size_t>> pending{{tree.root, 0}}; !pending.empty();) {
    auto [index, depth] = pending.back();
    pending.pop_back();
    const ParseNode& node = tree.nodes[index];
    if (node.term != ParseNode::further_rounds) {
      const Term& term = grammar.terms[node.term];
      if (is_token(term) || term.rule != none) visit(node, term, depth++);
      if (is_token(term)) continue;
    }
    const std::span<const Index> children = tree.children_of(node);
    for (std::size_t left = children.size(); left > 0; --left) pending.emplace_back(children[left - 1], depth);
  }
}

/// `term` is null for text that no term takes. The state is the name of the token's rule.
SourceToken token_of(const Term* term, Span span) {
  const char first = span.text().front();
  if (term != nullptr && term->kind == Term::Kind::Literal)
    return {span,
            std::string_view("()[]{}").find(first) == std::string_view::npos ? TokenKind::Keyword : TokenKind::Bracket};
  const std::string rule = term == nullptr ? "" : term->text;
  if (rule == "string" || first == '"' || first == '\'') return {span, TokenKind::String, rule};
  return {span, rule == "number" || (first >= '0' && first <= '9') ? TokenKind::Number : TokenKind::Word, rule};
}

class TokenLister {
 public:
  TokenLister(const Grammar& grammar, const Source& source, Runtime& runtime)
      : grammar_(grammar),
        source_(source),
        matcher_(grammar, source, runtime),
        position_(matcher_.start_of_program()) {}

  std::vector<SourceToken> list() && {
    if (position_ > 0) tokens_.push_back({source_.span(0, position_), TokenKind::Comment});
    if (matcher_.match_program()) {
      walk(grammar_, matcher_.tree(), [&](ParseNode node, const Term& term, std::size_t /*depth*/) {
        if (is_token(term) && node.begin != node.end) parsed_.emplace_back(node, &term);
      });
    } else {
      guess_tokens();
    }
    for (const auto& [node, term] : parsed_) add(term, node.begin, node.end);
    add_comments_before(static_cast<std::uint32_t>(source_.text().size()));
    return std::move(tokens_);
  }

 private:
  void add(const Term* term, std::uint32_t begin, std::uint32_t end) {
    add_comments_before(begin);
    tokens_.push_back(token_of(term, source_.span(begin, end)));
    position_ = end;
  }

  void add_comments_before(std::uint32_t end) {
    while (grammar_.comment != none && position_ < end) {
      const Match comment = matcher_.run(grammar_.comment, position_);
      if (comment) tokens_.push_back({source_.span(position_, comment.end), TokenKind::Comment});
      position_ = comment ? comment.end : static_cast<std::uint32_t>(utf8::advance(source_.text(), position_, 1));
    }
  }

  /// With no parse to tell which token is where, it takes the longest, as a lexer would.
  void guess_tokens() {
    for (std::uint32_t begin = matcher_.past_blank_lines(position_); begin < source_.text().size();
         begin = matcher_.past_blank_lines(position_)) {
      const Term* longest = nullptr;
      std::uint32_t end = begin;
      for (Index index = 0; index < grammar_.terms.size(); ++index) {
        const Term& term = grammar_.terms[index];
        const bool is_phrase = term.kind == Term::Kind::Reference && !grammar_.rules[term.rule].is_token;
        if (term.is_in_token || !is_token(term) || is_phrase ||
            !term.first_bytes[static_cast<unsigned char>(source_.text()[begin])])
          continue;
        const Match match = matcher_.run(index, begin);
        if (!match || match.end <= end) continue;
        longest = &term;
        end = match.end;
      }
      add(longest, begin, longest == nullptr ? matcher_.token_at(begin).end : end);
    }
  }

  const Grammar& grammar_;
  const Source& source_;
  Matcher matcher_;
  std::uint32_t position_;
  std::vector<std::pair<ParseNode, const Term*>> parsed_;
  std::vector<SourceToken> tokens_;
};

}  // namespace

std::vector<SourceToken> DefinedInsight::tokens(const SourcePtr& source, Scope& /*scope*/) {
  return TokenLister(grammar_, *source, runtime).list();
}

void DefinedInsight::trees(const SourcePtr& source, Scope& scope, const TreeVisitor& visit) {
  constexpr std::size_t deepest_indentation = 40;
  StateSection parsed{"parse tree", {}};
  walk(grammar_, parse(grammar_, *source, runtime), [&](const ParseNode& node, const Term& term, std::size_t depth) {
    std::string line(2 * std::min(depth, deepest_indentation), ' ');
    if (term.kind != Term::Kind::Literal && term.rule != none)
      line += grammar_.rules[term.rule].name + (is_token(term) ? " " : "");
    if (is_token(term)) line += fmt::format("'{}'", excerpt(source->span(node.begin, node.end).text()));
    parsed.lines.push_back(std::move(line));
  });
  visit(parsed);
  FormInsight::trees(source, scope, visit);
}

}  // namespace lw::defined
