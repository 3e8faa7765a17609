#include "tools/workbench/debugger.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/on_exit.hpp"
#include "core/text/split.hpp"
#include "runtime/inspect/insight.hpp"
#include "runtime/task/backtrace.hpp"
#include "tools/workbench/debug_views.hpp"
#include "tools/workbench/inspectable_run.hpp"

namespace lw::workbench {
namespace {

// An interrupt waits for the next word, but a loop may have none.
constexpr std::uint64_t steps_to_wait_for_a_word = 10'000;

}  // namespace

class Debugger::Run final : public InspectableRun {
 public:
  explicit Run(Debugger& debugger) : debugger_(debugger) {}

  void before_step(Task& running) override {
    WordWatcher::before_step(running);
    if (++steps_since_word_ > steps_to_wait_for_a_word) debugger_.pause_if_interrupted();
  }

  /// C++ code may still catch the error, as a promise does. So this only notes the failure, for a later run to stop at.
  void before_failure(Task& failed, const Error& error) override {
    WordWatcher::before_failure(failed, error);
    if (++failure_count_ == debugger_.goal_.failure) debugger_.stop_at_error(error);
    // One error fails each of the nested runs that it leaves. The innermost has the state to see.
    Failure& failure = failures_[identity(error)];
    if (failure.word != word.number) failure = {failure_count_, word.number};
  }

  [[nodiscard]] std::optional<std::uint64_t> number_of_failure(const Error& error) const {
    const auto found = failures_.find(identity(error));
    return found == failures_.end() || found->second.word == 0 ? std::nullopt : std::optional(found->second.number);
  }

  WordRun last_at_top;  // The latest to begin at depth 0.

 private:
  struct Failure {
    std::uint64_t number = 0;
    std::uint64_t word = 0;
  };

  void before_word(Task& running, const WordRun& next) override {
    InspectableRun::before_word(running, next);
    if (next.depth == 0) last_at_top = next;
    steps_since_word_ = 0;
    debugger_.consider(word);
  }

  void after_word(Task& /*running*/, const WordRun& ended) override {
    Goal& goal = debugger_.goal_;
    if (ended.ending == WordRun::Ending::Waits) goal.has_waited = true;
    // The callee's statements will have the same depth.
    if (ended.ends_in_tail_call && ended.number >= goal.first_to_finish && ended.depth == goal.max_depth &&
        ended.depth > 0)
      --goal.max_depth;
  }

  Debugger& debugger_;
  std::uint64_t steps_since_word_ = 0;
  std::uint64_t failure_count_ = 0;
  std::map<std::string, Failure> failures_;
};

int Debugger::debug(Host& world, std::span<const DialectInfo> dialects, Options options,
                    const std::function<void(Runtime&)>& program) {
  options.optimise_after.reset();
  for (ReplayHost host(world);; host.rewind()) {
    Runtime runtime(host, dialects, options);
    Run run(*this);
    runtime.observer = run_ = &run;
    const OnExit forget([this] { run_ = nullptr; });
    try {
      run_to_end(runtime, program);
      return status_;
    } catch (const Restart&) {
      continue;
    } catch (const Quit&) {
      return status_;
    }
  }
}

void Debugger::run_to_end(Runtime& runtime, const std::function<void(Runtime&)>& program) {
  try {
    program(runtime);
  } catch (const Exit& exit) {
    status_ = exit.status;
  } catch (const Error& error) {
    if (run_->word.number == 0) throw;  // There is nothing to inspect or to go back to.
    status_ = 1;
    const std::optional<std::uint64_t> failure = run_->number_of_failure(error);
    if (!failure || goal_.failure) return stop_at_error(error);
    goal_ = {.words = UINT64_MAX, .heeds_breakpoints = false, .failure = failure};
    throw Restart{};
  }
  console_.show(status_ == 0 ? "The program has ended.\n"
                             : fmt::format("The program has ended with status {}.\n", status_));
  if (run_->word.number > 0) converse(Pause::AtEnd);
}

void Debugger::consider(const WordRun& word) {
  const std::optional<std::uint64_t> breakpoint = breakpoints_.check(word);
  const bool is_too_deep =
      word.depth > goal_.max_depth || (goal_.has_waited && run_->task().frames.size() > goal_.max_frames);
  const bool has_arrived = !is_too_deep && --goal_.words == 0;
  if (breakpoint && goal_.heeds_breakpoints) {
    console_.show(fmt::format("Breakpoint {}.\n", *breakpoint));
  } else if (is_interrupted) {
    console_.show("Interrupted.\n");
  } else if (!has_arrived) {
    return;
  }
  console_.show(view_word(word, console_.colour));
  converse(Pause::BeforeWord);
}

void Debugger::pause_if_interrupted() {
  if (!is_interrupted) return;
  if (run_->word.number == 0) throw Quit{};
  console_.show("Interrupted. The last word to begin was:\n" + view_word(run_->word, console_.colour));
  converse(Pause::InsideWord);
}

void Debugger::stop_at_error(const Error& error) {
  // A compiler meets an unknown word that never begins. It is still the one to ask `why` about.
  if (error.place && !error.unknown_word.empty()) run_->word.place = error.place;
  console_.show_error(error);
  converse(Pause::AtError);
}

void Debugger::converse(Pause pause) {
  const auto stand_in = run_->stand_in_if_idle(pause == Pause::BeforeWord);
  const WordRun& word = current_word(pause);
  console_.show((word.is_statement ? view_variables : view_top_of_stack)(run_->task(), *word.dialect));
  for (bool goes_on = false; !goes_on;) {
    const std::optional<std::string> line = console_.read_command();
    if (!line) throw Quit{};
    if (!trim(*line).empty()) last_command_ = parse_debug_command(*line);
    is_interrupted = false;
    goes_on = obey(last_command_, pause);
  }
}

bool Debugger::obey(const DebugCommand& command, Pause pause) {
  Task& task = run_->task();
  const WordRun& word = current_word(pause);
  Dialect& dialect = *word.dialect;
  const std::uint64_t count = command.number.value_or(1);
  switch (command.verb) {
    case Verb::Step: return go_on({.words = count}, pause);
    case Verb::Next:
      return go_on({.words = count,
                    .max_depth = word.depth,
                    .max_frames = word.is_compile_time ? SIZE_MAX : task.frames.size(),
                    .first_to_finish = word.number},
                   pause);
    case Verb::Continue: return go_on({.words = UINT64_MAX}, pause);
    case Verb::Out:
      if (word.depth > 0) return go_on({.max_depth = word.depth - 1, .max_frames = task.frames.size() - 1}, pause);
      // The words that led to a call have ended once it has waited, so only its frames tell that it is one.
      if (pause == Pause::BeforeWord && backtrace(task).size() > 1)
        return go_on({.max_depth = 0, .max_frames = task.frames.size() - 1, .has_waited = true}, pause);
      console_.show("There is no caller to go out to. `continue` runs the rest.\n");
      break;
    case Verb::Back: go_back(count, pause); break;
    case Verb::Break:
      console_.show(command.text.empty() ? breakpoints_.list() : breakpoints_.add(command.text, word));
      break;
    case Verb::Delete: console_.show(breakpoints_.remove(command.number)); break;
    case Verb::Stack: console_.show(view_stack(task, dialect)); break;
    case Verb::Where: console_.show(view_calls(pause)); break;
    case Verb::State: console_.show(view_state(dialect.insight().describe_state(task))); break;
    case Verb::Print: console_.show(view_variable(task, dialect, command.text)); break;
    case Verb::Why: console_.show(view_why(command.text, pause)); break;
    case Verb::Help: console_.show(debug_help()); break;
    case Verb::Mistake: console_.show(command.text); break;
    case Verb::Quit: throw Quit{};
  }
  return false;
}

bool Debugger::go_on(Goal goal, Pause pause) {
  if (pause == Pause::AtError || pause == Pause::AtEnd) {
    console_.show(
        fmt::format("The program has {}. You can go `back`, or `quit`.\n", pause == Pause::AtEnd ? "ended" : "failed"));
    return false;
  }
  goal_ = goal;
  return true;
}

void Debugger::go_back(std::uint64_t count, Pause pause) {
  const std::uint64_t words_run = run_->word.number - (pause == Pause::BeforeWord ? 1 : 0);
  if (words_run == 0) return console_.show("This is the first word.\n");
  goal_ = {.words = words_run - std::min(count, words_run) + 1, .heeds_breakpoints = false};
  throw Restart{};
}

/// A statement goes on after its calls have ended, so the latest to begin need not be the one that fails.
const WordRun& Debugger::current_word(Pause pause) const {
  const WordRun* running = run_->running_word();
  const bool has_statement = running != nullptr && (running->is_statement || run_->word.is_statement);
  if (pause == Pause::AtEnd && run_->last_at_top.is_statement) return run_->last_at_top;
  return pause == Pause::AtError && has_statement ? *running : run_->word;
}

std::string Debugger::view_why(std::string_view name, Pause pause) const {
  const WordRun& word = current_word(pause);
  if (name.empty() && word.is_statement) return view_lookups_in_statement(run_->task(), *word.dialect);
  if (name.empty()) name = word.text();
  return view_lookup(name, word.dialect->insight().explain_lookup(run_->task(), name));
}

std::string Debugger::view_calls(Pause pause) const {
  if (pause == Pause::AtEnd) return "The program has ended.\n";
  return view_word(current_word(pause), console_.colour) + list_calls(backtrace(run_->task()));
}

}  // namespace lw::workbench
