// Characters, tokens, and what lies between them.
#include <cctype>

#include "core/text/utf8.hpp"
#include "dialects/defined/matcher.hpp"

namespace lw::defined {
namespace {

bool is_word_character(char byte) { return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_'; }

}  // namespace

void Matcher::expect(Index term, std::uint32_t position) {
  if (expectations_ != nullptr && negations_ == 0) expectations_->expect(term, position);
}

std::uint32_t Matcher::start_of_program() const {
  return static_cast<std::uint32_t>(text_.starts_with("#!") ? std::min(text_.find('\n'), text_.size()) : 0);
}

std::uint32_t Matcher::skipped(std::uint32_t position) {
  if (position == last_skip_.begin || position == last_skip_.end) return last_skip_.end;
  token_reach_ = 0;
  last_skip_ = {position, run(grammar_.skip, position).end};
  if (expectations_ != nullptr && grammar_.comment != none && token_reach_ > last_skip_.end)
    expectations_->note_broken_token(grammar_.comment, last_skip_.end, token_reach_);
  return last_skip_.end;
}

Match Matcher::match_in_token(const Term& term, std::uint32_t position) {
  if (term.kind == Term::Kind::End && position == text_.size()) return {position};
  if (position < text_.size() && term.first_bytes[static_cast<unsigned char>(text_[position])]) {
    if (term.kind == Term::Kind::Literal) {
      if (text_.substr(position).starts_with(term.text))
        return {position + static_cast<std::uint32_t>(term.text.size())};
    } else if (std::size_t end = position; utf8::sequence_length(text_[position]) == 1) {
      return {position + 1};
    } else if (term.characters.has(utf8::decode(text_, end))) {
      return {static_cast<std::uint32_t>(end)};
    }
  }
  if (negations_ == 0) token_reach_ = std::max(token_reach_, position);
  return {};
}

Match Matcher::match_run(Index repetition, std::uint32_t position) {
  const Term& term = grammar_.terms[repetition];
  const Term& character = grammar_.terms[term.items.front().term];
  Run& last = last_runs_[repetition];
  std::uint32_t end = position;
  while (const Match next = match_in_token(character, end))
    end = last.begin <= end && end < last.end ? last.end : next.end;
  if (end > position && (end != last.end || position < last.begin)) last = {position, end};
  return end > position || term.is_optional ? Match{end} : Match{};
}

Match Matcher::match_in_phrase(Index index, std::uint32_t position) {
  const Term& term = grammar_.terms[index];
  const std::uint32_t start = term.kind == Term::Kind::End ? past_blank_lines(position) : skipped(position);
  Match token = term.kind == Term::Kind::Reference ? match_token_rule(index, start) : match_in_token(term, start);
  if (token && term.kind == Term::Kind::Literal && !is_whole_token(term, start)) token = {};
  if (!token) {
    expect(index, start);
    return {};
  }
  if (token.end == start) token.end = position;
  return {token.end,
          add_node(index, std::min(start, token.end), token.end, {&token.node, token.node == none ? 0U : 1U})};
}

Match Matcher::match_token_rule(Index reference, std::uint32_t position) {
  const Index rule = grammar_.terms[reference].rule;
  const Term& body = grammar_.terms[grammar_.rules[rule].body];
  if (!body.can_be_empty && !may_follow(body.first_bytes, position, true)) return {};
  token_reach_ = 0;
  const std::size_t outer = frames_.size();
  begin_rule(reference, position);
  const Match token = run_frames_above(outer);
  if (!token && expectations_ != nullptr && token_reach_ > position)
    expectations_->note_broken_token(reference, position, token_reach_);
  const bool is_name = token && grammar_.name != none && rule == grammar_.terms[grammar_.name].rule;
  return is_name && grammar_.keywords.contains(text_.substr(position, token.end - position)) ? Match{} : token;
}

/// A literal is not the start of a longer one, nor of a longer name. That is a lexer's rule of the longest match.
bool Matcher::is_whole_token(const Term& literal, std::uint32_t position) {
  const std::string_view rest = text_.substr(position);
  const auto is_there = [&](std::string_view longer) { return rest.starts_with(longer); };
  if (std::any_of(literal.longer_literals.begin(), literal.longer_literals.end(), is_there)) return false;
  const std::size_t length = literal.text.size();
  if (grammar_.name == none)
    return length == rest.size() || !is_word_character(rest[length - 1]) || !is_word_character(rest[length]);
  if (!grammar_.terms[grammar_.name].first_bytes[static_cast<unsigned char>(rest.front())]) return true;
  const Match name = run(grammar_.name, position);
  return !name || name.end <= position + length;
}

std::uint32_t Matcher::past_blank_lines(std::uint32_t position) {
  position = skipped(position);
  while (position < text_.size() && text_[position] == '\n') position = skipped(position + 1);
  return position;
}

std::string_view Matcher::indentation_at(std::uint32_t position) const {
  const std::string_view line = source_.line_around(position).text();
  return line.substr(0, line.find_first_not_of(" \t"));
}

Match Matcher::match_line_break(Index index, std::uint32_t position, std::uint32_t rule_start) {
  const Term::Kind kind = grammar_.terms[index].kind;
  const std::uint32_t line_end = skipped(position);
  if (line_end < text_.size() && text_[line_end] != '\n') {
    expect(kind == Term::Kind::Align ? Expectations::end_of_line : index, line_end);
    return {};
  }
  const std::uint32_t next = past_blank_lines(line_end);
  bool holds = kind == Term::Kind::Newline;
  if (!holds && next < text_.size()) {
    const std::string_view outer = indentation_at(rule_start);
    const std::string_view own = indentation_at(next);
    holds = own.starts_with(outer) && (own.size() > outer.size()) == (kind == Term::Kind::Indent);
  }
  if (holds) return {next, add_node(index, next, next)};
  expect(index, next);
  return {};
}

Span Matcher::token_at(std::uint32_t position) {
  std::size_t end = utf8::advance(text_, position, 1);
  while (end < text_.size() && is_word_character(text_[end - 1]) && is_word_character(text_[end])) ++end;
  for (const std::string_view keyword : grammar_.keywords) {
    if (text_.substr(position).starts_with(keyword)) end = std::max(end, position + keyword.size());
  }
  if (const Match name = grammar_.name == none ? Match{} : run(grammar_.name, position))
    end = std::max<std::size_t>(end, name.end);
  return source_.span(position, end);
}

}  // namespace lw::defined
