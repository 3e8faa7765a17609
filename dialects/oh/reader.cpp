#include "dialects/oh/reader.hpp"

#include "core/text/utf8.hpp"
#include "dialects/match.hpp"
#include "dialects/oh/grammar.hpp"
#include "stdlib/js_values/coercions.hpp"

namespace lw::oh {

bool Token::is_list() const { return item ? item->is<Array*>() : text == "("; }

bool Token::is_string() const { return item ? js::quoted_text(*item) != nullptr : text == "\"" || text == "`"; }

TextReader::TextReader(SourcePtr source, std::function<SourcePtr()> more_lines)
    : sources_{std::move(source)},
      offset_(matched_length<grammar::script_line>(sources_.back()->text())),
      more_lines_(std::move(more_lines)) {}

std::optional<Token> TextReader::read_token(bool is_due) {
  do {
    offset_ += matched_length<grammar::gap>(rest());
    const std::size_t length = matched_length<grammar::token>(rest());
    if (length == 0) continue;
    const Span span = sources_.back()->span(offset_, offset_ + length);
    const bool is_single = matched_length<grammar::single>(rest()) != 0;
    offset_ += length;
    line_has_ended_ = !is_single && rest().starts_with('\n');
    if (!is_single) offset_ += matched_length<grammar::white>(rest());
    return Token{std::string(span.text()), span};
  } while (is_due && start_next_line());
  return std::nullopt;
}

std::string_view TextReader::read_character() {
  if (rest().empty() && !start_next_line()) return "";
  const std::string_view character = rest().substr(0, utf8::sequence_length(rest().front()));
  offset_ += character.size();
  return character;
}

void TextReader::skip_line() {
  if (!line_has_ended_) offset_ += matched_length<grammar::rest_of_line>(rest());
}

bool TextReader::start_next_line() {
  SourcePtr line = more_lines_ ? more_lines_() : nullptr;
  if (!line) return false;
  sources_.push_back(std::move(line));
  offset_ = 0;
  return true;
}

std::optional<Token> ListReader::read_token(bool /*is_due*/) {
  if (index_ >= list_.size()) return std::nullopt;
  const Span span = index_ < places_.size() ? places_[index_].span() : Span{};
  const Value item = list_.elements.at(heap_, index_++);
  if (const auto* word = item.get_if<String>()) return Token{std::string(word->view()), span};
  if (item.is<Array*>()) return Token{"(", span, item};
  return Token{js::quoted_text(item) != nullptr ? "\"" : js::to_text(heap_, item), span, item};
}

std::optional<double> number_in(std::string_view token) {
  return matched_length<grammar::number>(token) == 0 ? std::nullopt : std::optional(js::parse_number(token));
}

}  // namespace lw::oh
