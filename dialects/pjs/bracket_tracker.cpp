#include "dialects/pjs/bracket_tracker.hpp"

#include "core/limits.hpp"
#include "dialects/match.hpp"
#include "dialects/pjs/grammar.hpp"

namespace lw::pjs {
namespace {

/// No token but a text can hold a bracket, so the other characters do not matter.
class Tracker {
 public:
  bool operator()(std::string_view line) {
    if (std::exchange(is_first_line_, false)) line.remove_prefix(matched_length<grammar::script_line>(line));
    for (const char character : line) pass(character);
    return !has_met_error_ && (text_depth_ > 0 || !closers_.empty());
  }

 private:
  void pass(char character) {
    if (character == '{') {
      ++text_depth_;
    } else if (text_depth_ > 0) {
      if (character == '}') --text_depth_;
    } else if (character == '(' || character == '[') {
      closers_ += character == '(' ? ')' : ']';
      if (closers_.size() > max_nesting) has_met_error_ = true;
    } else if (closers_.ends_with(character)) {
      closers_.pop_back();
    } else if (character == ')' || character == ']' || character == '}') {
      has_met_error_ = true;
    }
  }

  std::string closers_;  // Those that are due, with the innermost last.
  std::size_t text_depth_ = 0;
  bool is_first_line_ = true;
  bool has_met_error_ = false;
};

class PjsRepl final : public ReplSupport {
 public:
  using ReplSupport::ReplSupport;

  [[nodiscard]] BracketTracker track_brackets() const override { return Tracker{}; }
};

}  // namespace

std::unique_ptr<ReplSupport> make_repl_support(Dialect& dialect) { return std::make_unique<PjsRepl>(dialect); }

}  // namespace lw::pjs
