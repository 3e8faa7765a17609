// Matches a grammar against a source, in linear time.
//
// The terms that have begun are frames on a stack of its own, so no source can overflow that of C++. A left-recursive
// rule first matches without its recursion. That *seed* then stands for the rule while it tries to grow.
#pragma once

#include "dialects/defined/expectations.hpp"
#include "dialects/defined/memo.hpp"
#include "dialects/defined/parse_tree.hpp"

namespace lw {
class Runtime;
}

namespace lw::defined {

/// Throws a syntax error. The runtime gives the limits, and tells of an interrupt.
ParseTree parse(const Grammar& grammar, const Source& source, Runtime& runtime);

class Matcher {
 public:
  /// To note `expectations` it must try terms that are sure to fail, which is slower.
  Matcher(const Grammar& grammar, const Source& source, Runtime& runtime, Expectations* expectations = nullptr);

  /// Tells whether the whole source is a program.
  bool match_program();
  ParseTree& tree() { return tree_; }
  /// How often it has gone on with a term so far, which is the measure of its work.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// Matches a term, and all that it calls.
  Match run(Index term, std::uint32_t position);
  /// Past any spaces and comments.
  std::uint32_t skipped(std::uint32_t position);
  /// The same, where lines matter too.
  std::uint32_t past_blank_lines(std::uint32_t position);
  /// Past a first line that starts with `#!`.
  [[nodiscard]] std::uint32_t start_of_program() const;
  /// The longest token that starts here, or just one character.
  Span token_at(std::uint32_t position);

 private:
  struct Frame {
    Index term;
    std::uint32_t start;
    std::uint32_t position;    // For a rule, where its caller was: before any spaces.
    std::uint32_t rule_start;  // Indentation is compared with that of this line.
    Index step = 0;
    Index first_pending = 0;  // Its children so far are the pending nodes from here on.
    std::uint32_t mark = 0;   // Into the expectations, or into the round starts of a Repetition.
  };

  /// The last run that a Repetition has gone through.
  struct Run {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  // matcher.cpp. `begin` sets `result_`, or else pushes a frame. `resume_*` finds there the result of what it began.
  void begin(Index index, std::uint32_t position, std::uint32_t rule_start);
  Match run_frames_above(std::size_t outer);
  [[nodiscard]] bool still_holds(const Memo::Entry& known, const Rule& rule, std::uint32_t start);
  void begin_rule(Index reference, std::uint32_t position);
  void resume_rule(Frame& frame, const Rule& rule);
  void resume_sequence(Frame& frame, const Term& term);
  void note_opening(const Frame& sequence);
  void resume_choice(Frame& frame, const Term& term);
  void resume_repetition(Frame& frame, const Term& term);
  void end_repetition(Frame& frame, const Term& term);
  void resume_lookahead(Frame& frame, const Term& term);
  void finish(Match match);
  [[nodiscard]] bool may_follow(const std::bitset<256>& bytes, std::uint32_t position, bool is_in_token);
  Index add_node(Index term, std::uint32_t begin, std::uint32_t end, std::span<const Index> children = {});
  /// Of the frame's pending nodes.
  Index add_parent(const Frame& frame);
  void check_limits() const;

  // match_terminals.cpp
  Match match_in_token(const Term& term, std::uint32_t position);
  Match match_run(Index repetition, std::uint32_t position);
  Match match_in_phrase(Index index, std::uint32_t position);
  Match match_token_rule(Index reference, std::uint32_t position);
  bool is_whole_token(const Term& literal, std::uint32_t position);
  Match match_line_break(Index index, std::uint32_t position, std::uint32_t rule_start);
  [[nodiscard]] std::string_view indentation_at(std::uint32_t position) const;
  void expect(Index term, std::uint32_t position);

  const Grammar& grammar_;
  const Source& source_;
  const std::string_view text_;
  Runtime& runtime_;
  Expectations* const expectations_;

  std::vector<Frame> frames_;
  Match result_;
  Memo memo_;
  ParseTree tree_;
  std::vector<Index> pending_;
  std::vector<std::uint32_t> round_starts_;
  std::vector<std::uint32_t> calls_of_rule_;  // That have begun and not ended.
  std::vector<Run> last_runs_;                // By term.
  Run last_skip_{none, none};
  std::uint32_t token_reach_ = 0;  // The farthest failure inside the token that is being matched.
  int negations_ = 0;              // What fails inside `!` was not expected.
  std::uint64_t steps_ = 0;
};

}  // namespace lw::defined
