#include "dialects/plorth/bracket_tracker.hpp"

#include "core/limits.hpp"
#include "dialects/match.hpp"
#include "dialects/plorth/grammar.hpp"

namespace lw::plorth {
namespace {

class Tracker {
 public:
  bool operator()(std::string_view line) {
    while (!line.empty() && !has_met_error_) line.remove_prefix(string_mark_ ? pass_string(line) : pass_token(line));
    return !has_met_error_ && (string_mark_ || !closers_.empty());
  }

 private:
  enum class Token { Text, Definer, Other };

  // Each of these two tells how much it has passed.

  std::size_t pass_string(std::string_view rest) {
    if (rest.front() == '\\') return std::min<std::size_t>(2, rest.size());
    if (rest.front() == string_mark_) string_mark_.reset();
    return 1;
  }

  std::size_t pass_token(std::string_view rest) {
    if (const std::size_t gap = matched_length<grammar::gap>(rest)) return gap;
    const Token previous = std::exchange(last_token_, Token::Other);
    const char first = rest.front();
    if ((first == '"' || first == '\'') && previous != Token::Definer) {  // A word's name may start with either.
      string_mark_ = first;
      last_token_ = Token::Text;
      return 1;
    }
    if (const std::size_t symbol = matched_length<grammar::symbol>(rest)) return symbol;
    const bool ends_key = first == ':' && previous == Token::Text && closers_.ends_with('}');
    if (!ends_key && first != ',') pass_bracket(first);
    return 1;
  }

  void pass_bracket(char bracket) {
    if (const std::size_t kind = std::string_view("([{:").find(bracket); kind != std::string_view::npos) {
      closers_ += ")]};"[kind];
      has_met_error_ = closers_.size() > max_nesting;
      if (bracket == ':') last_token_ = Token::Definer;
    } else if (closers_.ends_with(bracket)) {
      closers_.pop_back();
    } else {
      has_met_error_ = true;
    }
  }

  std::string closers_;  // Those that are due, with the innermost last.
  std::optional<char> string_mark_;
  Token last_token_ = Token::Other;
  bool has_met_error_ = false;
};

class PlorthRepl final : public ReplSupport {
 public:
  using ReplSupport::ReplSupport;

  [[nodiscard]] BracketTracker track_brackets() const override { return Tracker{}; }
};

}  // namespace

std::unique_ptr<ReplSupport> make_repl_support(Dialect& dialect) { return std::make_unique<PlorthRepl>(dialect); }

}  // namespace lw::plorth
