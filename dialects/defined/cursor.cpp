#include "dialects/defined/cursor.hpp"

#include <fmt/core.h>

#include "core/limits.hpp"
#include "core/text/utf8.hpp"

namespace lw::defined {

bool Cursor::next_declaration() {
  if (position_ != 0 && !is_at_end_of_declaration()) throw expected("the end of this declaration");
  position_ += matched_length<notation::gap_between_declarations>(rest());
  return !rest().empty();
}

Span Cursor::advance(std::size_t length) {
  if (length == 0) return {};
  const Span taken = source_.span(position_, position_ + length);
  last_end_ = position_ += length;
  position_ += matched_length<notation::gap>(rest());
  return taken;
}

void Cursor::enter_level() {
  if (nesting_ == max_nesting) throw nested_too_deeply(here());
  ++nesting_;
}

Span Cursor::expect(std::string_view symbol) {
  if (!sees(symbol)) throw expected(fmt::format("`{}'", symbol));
  return take(symbol);
}

Span Cursor::expect_closing(std::string_view symbol, Span opening) {
  if (!sees(symbol)) throw expected(fmt::format("`{}'", symbol)).with_note(opening, "it would close this");
  return take(symbol);
}

Error Cursor::expected(std::string_view what) const {
  if (is_at_end_of_declaration()) {
    return Error{ErrorKind::Syntax, source_.span(last_end_, last_end_),
                 fmt::format("Expected {}, but the declaration ends here.", what)}
        .with_hint(rest().size() > 1 ? "to go on with it, indent the next line" : "");
  }
  const std::size_t length = std::max(matched_length<notation::rule_name>(rest()), utf8::advance(rest(), 0, 1));
  const Span found = source_.span(position_, position_ + length);
  const bool is_unclosed =
      (sees("'") && !sees<notation::single_quoted>()) || (sees("\"") && !sees<notation::double_quoted>());
  if (is_unclosed) return {ErrorKind::Syntax, found, "This quote is not closed on its line."};
  Error error{ErrorKind::Syntax, found, fmt::format("Expected {}, but found `{}'.", what, found.text())};
  if (sees("|")) error.hint = "write `/' between alternatives";
  if (sees("->")) error.hint = "write `=>' before a template";
  if (sees("=") && !sees("=>")) error.hint = "a rule starts a line, with no space before its name";
  return error;
}

char32_t take_character(Span token, std::size_t& offset) {
  const std::string_view text = token.text();
  const char32_t first = utf8::decode(text, offset);
  if (first != U'\\') return first;
  const std::size_t start = offset - 1;
  const char32_t letter = utf8::decode(text, offset);
  if (const std::size_t control = std::u32string_view(U"ntr").find(letter); control != std::u32string_view::npos)
    return U"\n\t\r"[control];
  if (matched_length<notation::alnum>(text.substr(start + 1)) == 0) return letter;
  throw Error{ErrorKind::Syntax, token.source->span(token.begin + start, token.begin + offset),
              "There is no such escape."}
      .with_hint("there are \\n, \\t and \\r, and a backslash before any punctuation");
}

std::string unquoted(Span token) {
  std::string text;
  for (std::size_t offset = 1; offset + 1 < token.text().size();) utf8::append(text, take_character(token, offset));
  return text;
}

}  // namespace lw::defined
