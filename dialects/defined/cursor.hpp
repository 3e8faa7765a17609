// Where the reading of a `.lang` file has got to. It always stands at a token, or at the end of a declaration.
#pragma once

#include "core/error.hpp"
#include "core/on_exit.hpp"
#include "dialects/defined/notation.hpp"
#include "dialects/match.hpp"

namespace lw::defined {

class Cursor {
 public:
  explicit Cursor(const Source& source) : source_(source) {}

  /// Tells whether there is one. Throws if something is left of the last.
  bool next_declaration();
  [[nodiscard]] bool is_at_end_of_declaration() const { return rest().empty() || rest().front() == '\n'; }

  [[nodiscard]] bool sees(std::string_view symbol) const { return rest().starts_with(symbol); }
  template <class Token>
  [[nodiscard]] bool sees() const {
    return matched_length<Token>(rest()) != 0;
  }

  // Each of these gives an empty span, and stays where it is, if something else comes next.
  Span take(std::string_view symbol) { return advance(sees(symbol) ? symbol.size() : 0); }
  template <class Token>
  Span take() {
    return advance(matched_length<Token>(rest()));
  }

  // These throw instead. `what` is as in "the name of a rule".
  Span expect(std::string_view symbol);
  template <class Token>
  Span expect(std::string_view what) {
    if (!sees<Token>()) throw expected(what);
    return take<Token>();
  }
  /// The same for a closing bracket, with a note of where it opened.
  Span expect_closing(std::string_view symbol, Span opening);

  [[nodiscard]] Error expected(std::string_view what) const;
  /// From there to the end of the last token that was taken.
  [[nodiscard]] Span since(Span first) const { return source_.span(first.begin, last_end_); }
  [[nodiscard]] Span here() const { return source_.span(position_, position_); }

  /// Counts a level of nesting, until the result is destroyed.
  [[nodiscard]] auto nest() {
    enter_level();
    return OnExit([this] { --nesting_; });
  }

 private:
  [[nodiscard]] std::string_view rest() const { return source_.text().substr(position_); }
  Span advance(std::size_t length);
  void enter_level();

  const Source& source_;
  std::size_t position_ = 0;
  std::size_t last_end_ = 0;
  std::size_t nesting_ = 0;
};

/// Reads one character of quoted text or of a set, which may be an escape.
char32_t take_character(Span token, std::size_t& offset);
/// What stands between the quotes.
std::string unquoted(Span token);

}  // namespace lw::defined
