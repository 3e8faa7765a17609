// The farthest place at which a match has failed, and what it wanted there. That is nearly always where the mistake is.
#pragma once

#include "dialects/defined/grammar.hpp"

namespace lw::defined {

class Expectations {
 public:
  /// In place of a term.
  static constexpr Index any_operator = none - 1;
  static constexpr Index end_of_program = none - 2;
  static constexpr Index end_of_line = none - 3;
  static constexpr Index something_else = none - 4;  // Than what a `!` has found.

  explicit Expectations(const Grammar& grammar) : grammar_(grammar) {}

  void expect(Index term, std::uint32_t position);
  /// A token began well, and failed at `reach`.
  void note_broken_token(Index term, std::uint32_t begin, std::uint32_t reach);

  /// What has just failed at this position would have gone on with what this token began.
  void note_opening(Span token, std::uint32_t position);

  /// For `summarise`, before a term is tried at this position.
  [[nodiscard]] std::uint32_t mark(std::uint32_t position) const {
    return position == farthest_ ? static_cast<std::uint32_t>(wanted_.size()) : 0;
  }
  /// If that term has failed at its very start, it says "an expression" for all the ways in which one can start.
  void summarise(Index term, std::uint32_t position, std::uint32_t mark);

  [[nodiscard]] std::uint32_t farthest() const { return farthest_; }
  /// `found` is the token at the farthest place.
  [[nodiscard]] Error error(Span found) const;

 private:
  struct BrokenToken {
    Index term = none;
    std::uint32_t begin = 0;
    std::uint32_t reach = 0;
  };

  [[nodiscard]] bool is_phrase(Index term) const;
  [[nodiscard]] std::string describe(Index wanted) const;
  [[nodiscard]] std::string list_wanted() const;

  const Grammar& grammar_;
  std::uint32_t farthest_ = 0;
  std::vector<Index> wanted_;
  Span opening_;
  BrokenToken broken_;
};

}  // namespace lw::defined
