#include "dialects/defined/matcher.hpp"

#include "runtime/runtime.hpp"

namespace lw::defined {
namespace {

// So many count as one towards the limit on a program's steps.
constexpr std::uint32_t steps_between_checks = 1U << 14U;

}  // namespace

ParseTree parse(const Grammar& grammar, const Source& source, Runtime& runtime) {
  if (Matcher matcher(grammar, source, runtime); matcher.match_program()) return std::move(matcher.tree());
  Expectations expectations(grammar);
  Matcher careful(grammar, source, runtime, &expectations);
  careful.match_program();
  throw expectations.error(careful.token_at(expectations.farthest()));
}

Matcher::Matcher(const Grammar& grammar, const Source& source, Runtime& runtime, Expectations* expectations)
    : grammar_(grammar),
      source_(source),
      text_(source.text()),
      runtime_(runtime),
      expectations_(expectations),
      memo_(text_.size(), runtime.heap),
      calls_of_rule_(grammar.rules.size()),
      last_runs_(grammar.terms.size()) {}

bool Matcher::match_program() {
  const Match program = run(grammar_.start, past_blank_lines(start_of_program()));
  tree_.root = program.node;
  if (!program) return false;
  if (past_blank_lines(program.end) == text_.size()) return true;
  expect(Expectations::end_of_program, past_blank_lines(program.end));
  return false;
}

Match Matcher::run(Index term, std::uint32_t position) {
  const std::size_t outer = frames_.size();
  begin(term, position, position);
  return run_frames_above(outer);
}

Match Matcher::run_frames_above(std::size_t outer) {
  while (frames_.size() > outer) {
    if (++steps_ % steps_between_checks == 0) check_limits();
    // What a frame begins may move the stack, so each works on a copy, which it puts back if it goes on.
    Frame frame = frames_.back();
    const Term& running = grammar_.terms[frame.term];
    switch (running.kind) {
      case Term::Kind::Reference: resume_rule(frame, grammar_.rules[running.rule]); break;
      case Term::Kind::Sequence: resume_sequence(frame, running); break;
      case Term::Kind::Choice: resume_choice(frame, running); break;
      case Term::Kind::Repetition: resume_repetition(frame, running); break;
      default: resume_lookahead(frame, running); break;
    }
  }
  return result_;
}

void Matcher::check_limits() const {
  if (runtime_.is_interrupted.exchange(false)) throw Error{ErrorKind::Interrupt, ""};
  runtime_.count_step();
  const std::uint64_t tree_bytes = std::uint64_t{tree_.nodes.capacity()} * sizeof(ParseNode) +
                                   std::uint64_t{tree_.children.capacity()} * sizeof(Index);
  runtime_.heap.check_room(memo_.bytes() + tree_bytes + frames_.capacity() * sizeof(Frame), "Too much code");
}

void Matcher::begin(Index index, std::uint32_t position, std::uint32_t rule_start) {
  const Term& term = grammar_.terms[index];
  const bool is_terminal =
      term.kind == Term::Kind::Literal || term.kind == Term::Kind::Characters || term.kind == Term::Kind::End;
  if (term.is_line_break()) {
    result_ = match_line_break(index, position, rule_start);
  } else if (is_terminal && term.is_in_token) {
    result_ = match_in_token(term, position);
  } else if (is_terminal ||
             (term.kind == Term::Kind::Reference && !term.is_in_token && grammar_.rules[term.rule].is_token)) {
    result_ = match_in_phrase(index, position);
  } else if (term.kind == Term::Kind::Reference) {
    begin_rule(index, position);
  } else if (term.is_run) {
    result_ = match_run(index, position);
  } else {
    frames_.push_back({index, position, position, rule_start, 0, static_cast<Index>(pending_.size())});
  }
}

void Matcher::finish(Match match) {
  pending_.resize(frames_.back().first_pending);
  frames_.pop_back();
  result_ = match;
}

bool Matcher::may_follow(const std::bitset<256>& bytes, std::uint32_t position, bool is_in_token) {
  if (expectations_ != nullptr) return true;
  const std::uint32_t next = is_in_token ? position : skipped(position);
  return next == text_.size() || bytes[static_cast<unsigned char>(text_[next])];
}

Index Matcher::add_node(Index term, std::uint32_t begin, std::uint32_t end, std::span<const Index> children) {
  tree_.nodes.push_back(
      {term, begin, end, static_cast<Index>(tree_.children.size()), static_cast<Index>(children.size())});
  tree_.children.insert(tree_.children.end(), children.begin(), children.end());
  return static_cast<Index>(tree_.nodes.size() - 1);
}

Index Matcher::add_parent(const Frame& frame) {
  const std::span<const Index> children = std::span(pending_).subspan(frame.first_pending);
  const auto has_text = [&](Index child) { return tree_.nodes[child].begin != tree_.nodes[child].end; };
  const auto first = std::find_if(children.begin(), children.end(), has_text);
  return add_node(frame.term, first == children.end() ? frame.position : tree_.nodes[*first].begin, frame.position,
                  children);
}

// Rules.

/// A rule's finished match is of no use to another of its cycle, which needs it to start from that one's seed.
bool Matcher::still_holds(const Memo::Entry& known, const Rule& rule, std::uint32_t start) {
  return rule.cycle == none || known.growing_cycle != none || !memo_.is_growing(rule.cycle, start);
}

void Matcher::begin_rule(Index reference, std::uint32_t position) {
  const Index called = grammar_.terms[reference].rule;
  const Rule& rule = grammar_.rules[called];
  const std::uint32_t start = rule.is_token ? position : skipped(position);
  if (const Memo::Entry* known = memo_.find(rule.body, start); known != nullptr && still_holds(*known, rule, start)) {
    result_ = known->match;
    if (result_.end == start) result_.end = position;  // An empty match takes no spaces either.
    return;
  }
  // The outermost call is not nested in any.
  if (calls_of_rule_[called]++ > max_nesting) throw nested_too_deeply(source_.span(start, start));
  // At the end of the file `newline` takes no text, so there any rule may come round to itself.
  if (rule.cycle != none || start == text_.size()) memo_.add(rule.body, start, {}).growing_cycle = rule.cycle;
  frames_.push_back({reference, start, position, start, 0, static_cast<Index>(pending_.size()),
                     expectations_ == nullptr ? 0 : expectations_->mark(start)});
}

/// Step 1 has matched the body, and each later step has tried one of the growths.
void Matcher::resume_rule(Frame& frame, const Rule& rule) {
  if (frames_.back().step++ == 0) return begin(rule.body, frame.start, frame.start);
  Match best = result_;
  if (rule.cycle == none) {
    memo_.add(rule.body, frame.start, best);
  } else {
    Match& seed = memo_.find(rule.body, frame.start)->match;
    const bool has_grown = result_ && (!seed || result_.end > seed.end);
    if (has_grown) seed = result_;
    best = seed;
    for (Index next = has_grown ? 0 : frame.step - 1; best && next < rule.growths.size(); ++next) {
      if (!may_follow(rule.growths[next].next_bytes, best.end, rule.is_token)) continue;
      frames_.back().step = next + 2;
      return begin(rule.growths[next].term, frame.start, frame.start);
    }
    memo_.find(rule.body, frame.start)->growing_cycle = none;
    // It has used the seed of another rule, which may yet grow.
    if (memo_.is_growing(rule.cycle, frame.start)) memo_.forget(rule.body, frame.start);
  }
  --calls_of_rule_[grammar_.terms[frame.term].rule];
  if (!best && !rule.is_token && expectations_ != nullptr)
    expectations_->summarise(frame.term, frame.start, frame.mark);
  finish({best.end == frame.start ? frame.position : best.end, best.node});
}

// Sequences and choices.

void Matcher::resume_sequence(Frame& frame, const Term& term) {
  const bool makes_node = !term.is_in_token || term.rewrite != none;
  const bool notes_operator = term.has_operator && !term.is_in_token && expectations_ != nullptr;
  if (frame.step > 0) {
    const Match item = result_;
    if (!item && notes_operator && frame.step == 2)
      expectations_->summarise(Expectations::any_operator, skipped(frame.position), frame.mark);
    if (!item && expectations_ != nullptr && !term.is_in_token && frame.step > 1) note_opening(frame);
    if (!item) return finish({});
    if (makes_node)
      pending_.push_back(term.is_in_token ? add_node(ParseNode::plain_text, frame.position, item.end) : item.node);
    frame.position = item.end;
  }
  if (frame.step == term.items.size()) return finish({frame.position, makes_node ? add_parent(frame) : none});
  if (notes_operator && frame.step == 1) frame.mark = expectations_->mark(skipped(frame.position));
  const Index next = term.items[frame.step++].term;
  frames_.back() = frame;
  begin(next, frame.position, frame.rule_start);
}

void Matcher::note_opening(const Frame& sequence) {
  const ParseNode first = tree_.nodes[pending_[sequence.first_pending]];
  if (grammar_.terms[first.term].kind == Term::Kind::Literal)
    expectations_->note_opening(source_.span(first.begin, first.end), skipped(sequence.position));
}

void Matcher::resume_choice(Frame& frame, const Term& term) {
  if (frame.step > 0 && result_) return finish(result_);
  while (frame.step < term.items.size()) {
    const Index next = term.items[frame.step++].term;
    const Term& choice = grammar_.terms[next];
    if (!choice.can_be_empty && !may_follow(choice.first_bytes, frame.start, term.is_in_token)) continue;
    frames_.back() = frame;
    return begin(next, frame.start, frame.rule_start);
  }
  finish({});
}

void Matcher::resume_lookahead(Frame& frame, const Term& term) {
  const bool is_negative = term.kind == Term::Kind::NegativeLookahead;
  if (frames_.back().step++ == 0) {
    negations_ += is_negative ? 1 : 0;
    return begin(term.items.front().term, frame.start, frame.rule_start);
  }
  negations_ -= is_negative ? 1 : 0;
  if (static_cast<bool>(result_) != is_negative)
    return finish({frame.start, term.is_in_token ? none : add_parent(frame)});
  if (is_negative && !term.is_in_token) expect(Expectations::something_else, skipped(frame.start));
  finish({});
}

// Repetitions. One that goes over the same text again and again would take quadratic time. So once it starts before
// its last end, it remembers where each round leads.

void Matcher::resume_repetition(Frame& frame, const Term& term) {
  if (frame.step == 0) {
    const bool goes_again = frame.start < last_runs_[frame.term].end && !term.has_indentation;
    frame.mark = goes_again ? static_cast<std::uint32_t>(round_starts_.size()) : none;
  } else {
    // Only a line break at the end of the file can be an empty round.
    const bool is_stuck = frame.step > 1 && result_.end == frame.position;
    if (!result_ && frame.step == 1 && !term.is_optional) return finish({});
    if (!result_ || is_stuck) return end_repetition(frame, term);
    if (frame.mark != none && frame.step > 1) round_starts_.push_back(frame.position);
    if (!term.is_in_token) pending_.push_back(result_.node);
    frame.position = result_.end;
    if (term.is_single) return end_repetition(frame, term);
    if (const Memo::Entry* known = frame.mark == none ? nullptr : memo_.find(frame.term, frame.position)) {
      if (!term.is_in_token) pending_.push_back(known->match.node);
      frame.position = known->match.end;
      return end_repetition(frame, term);
    }
  }
  const Index round = term.items[frame.step++ == 0 ? 0 : 1].term;
  frames_.back() = frame;
  begin(round, frame.position, frame.rule_start);
}

void Matcher::end_repetition(Frame& frame, const Term& term) {
  const Index node = term.is_in_token ? none : add_parent(frame);
  last_runs_[frame.term].end = std::max(last_runs_[frame.term].end, frame.position);
  for (; frame.mark != none && round_starts_.size() > frame.mark; round_starts_.pop_back()) {
    Index further = none;
    if (node != none) {
      const ParseNode whole = tree_.nodes[node];
      const auto earlier = static_cast<Index>(round_starts_.size() - frame.mark);
      further = static_cast<Index>(tree_.nodes.size());
      tree_.nodes.push_back({ParseNode::further_rounds, round_starts_.back(), whole.end, whole.first_child + earlier,
                             whole.child_count - earlier});
    }
    memo_.add(frame.term, round_starts_.back(), {frame.position, further});
  }
  finish({frame.position, node});
}

}  // namespace lw::defined
