#include "dialects/okami/token_log.hpp"

#include "dialects/match.hpp"
#include "dialects/okami/grammar.hpp"
#include "dialects/okami/interpreter.hpp"

namespace lw::okami {

TokenLog::TokenLog(Visit& visit, const Source& source) : visit_(visit), engine_(visit.engine) {
  if (const std::size_t length = matched_length<grammar::script_line>(source.text()))
    add(source.span(0, length), TokenKind::Comment);
  visit.input.on_read = [this, &source](Input::Piece piece, Span span) {
    settle_last_word();
    if (span.source != &source) return;
    switch (piece) {
      case Input::Piece::Gap: add_comments(span); break;
      case Input::Piece::Token: add_token(span); break;
      case Input::Piece::Byte: add_byte(span); break;
    }
  };
}

std::vector<SourceToken> TokenLog::finish() {
  settle_last_word();
  return std::move(tokens_);
}

void TokenLog::add(Span span, TokenKind kind) {
  tokens_.push_back({span, kind, std::string(state_name(engine_.state))});
}

void TokenLog::add_comments(Span gap) {
  const std::string_view text = gap.text();
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const std::size_t length = matched_length<grammar::comment>(text.substr(offset));
    if (length > 0) add(gap.source->span(gap.begin + offset, gap.begin + offset + length), TokenKind::Comment);
    offset += length;
  }
}

void TokenLog::add_token(Span token) {
  if (matched_length<grammar::bracket>(token.text()) > 0) return add(token, TokenKind::Bracket);
  const bool is_number = to_number(engine_, token.text()) && !engine_.dictionary.find(engine_.as_string(token.text()));
  // A word that runs in the middle of a definition does what a keyword does elsewhere.
  const bool shapes_code = engine_.state == State::Interpret && is_in_definition();
  const TokenKind word = shapes_code ? TokenKind::Keyword : TokenKind::Word;
  last_word_ = tokens_.size();
  dictionary_before_ = engine_.load(Engine::dp_cell);
  add(token, is_number ? TokenKind::Number : word);
}

void TokenLog::add_byte(Span byte) {
  if (!tokens_.empty() && tokens_.back().kind == TokenKind::String && tokens_.back().span.end == byte.begin) {
    tokens_.back().span.end = byte.end;
  } else if (matched_length<grammar::white>(byte.text()) == 0) {
    if (interpreted_) tokens_[*interpreted_].kind = TokenKind::Keyword;
    add(byte, TokenKind::String);
  }
}

void TokenLog::settle_last_word() {
  if (!last_word_) return;
  const std::size_t index = *std::exchange(last_word_, std::nullopt);
  SourceToken& word = tokens_[index];
  if (visit_.word && visit_.word.span().begin == word.span.begin) {
    interpreted_ = index;
    return;
  }
  // Another word has taken this one for itself.
  if (interpreted_) tokens_[*interpreted_].kind = TokenKind::Keyword;
  const std::optional<Entry> newest = engine_.dictionary.newest_entry();
  const bool is_new_name =
      engine_.load(Engine::dp_cell) != dictionary_before_ && newest && newest->name == word.span.text();
  word.kind = is_new_name ? TokenKind::Definition : TokenKind::Word;
}

bool TokenLog::is_in_definition() const {
  const std::optional<Entry> newest = engine_.dictionary.newest_entry();
  // An entry's end is its start until its definition has ended.
  return newest && newest->end == newest->start && engine_.is_cell(newest->start) &&
         engine_.span_at(newest->start).source == visit_.word.span().source &&
         engine_.load(newest->start) == Engine::call_code;
}

}  // namespace lw::okami
