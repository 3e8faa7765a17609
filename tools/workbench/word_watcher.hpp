// Sees a run as the words of the source, rather than as instructions.
#pragma once

#include "runtime/inspect/insight.hpp"
#include "runtime/inspect/observer.hpp"
#include "runtime/task/task.hpp"

namespace lw::workbench {

/// One run of one token of the source, or of one statement in a language that has those.
struct WordRun {
  enum class Ending { Done, Failed, Waits };

  std::uint64_t number = 0;  // Counts the words that have begun, from 1. It is the same each time a program runs.
  Place place;
  std::size_t depth = 0;  // How many words have begun and not ended. 0 at the top level.
  Dialect* dialect = nullptr;
  bool is_compile_time = false;    // An outer interpreter runs it, or it runs while a compiler waits for it.
  Ending ending = Ending::Done;    // Known once it has ended.
  bool ends_in_tail_call = false;  // So is this.
  bool is_statement = false;       // Its language shows variables, and no stack.
  /// Where a statement is the caller or the callee, the first word of a call has its function's name.
  std::string starts_function = {};

  [[nodiscard]] std::string_view text() const { return place.span().text(); }
};

/// Words of embedded libraries and preludes are passed over, as are built-in words' insides.
class WordWatcher : public Observer {
 public:
  void before_step(Task& task) override;
  void before_failure(Task& task, const Error& error) override;
  void before_immediate(Task& task, Span token) final;
  void after_immediate(Task& task) final;

  /// Of the words that have begun, with all that they called.
  [[nodiscard]] std::uint64_t instructions_run() const { return instructions_run_; }
  /// The innermost that has begun and not ended, or null.
  [[nodiscard]] const WordRun* running_word() const;

 protected:
  virtual void before_word(Task& /*task*/, const WordRun& /*word*/) {}
  /// The word has ended, with all that it called.
  virtual void after_word(Task& /*task*/, const WordRun& /*word*/) {}
  /// An instruction of the running statement itself is about to run.
  virtual void within_statement(Task& /*task*/, Activation /*at*/) {}

 private:
  /// A token that has begun and not ended. Those that are passed over are here too, since they make calls.
  struct Open {
    Span span;
    std::size_t frames = 0;
    int nesting = 0;  // Of runs of the task.
    bool is_immediate = false;
    bool is_inside_compiler = false;
    bool has_looped = false;
    // While it is calling a thread: where on the return stack it has put which address.
    std::uint32_t return_cell = 0;
    std::int64_t return_address = 0;
    WordRun word = {};  // Its number is 0 if it is passed over.
  };

  void follow_frames(Task& task, Activation at);
  void follow_statements(Task& task, Activation at);
  void follow_thread(Task& task, Activation at);
  void return_to(Task& task, const CellMemory& memory, std::uint32_t address);
  /// The innermost, if it is an instruction's in the running frame. Otherwise null.
  Open* open_here(const Task& task);
  void begin(Task& task, Span span, bool is_immediate, std::string_view starts_function = {});
  void end(Task& task);

  std::vector<Open> open_;
  std::size_t depth_ = 0;
  std::uint64_t words_begun_ = 0;
  std::uint64_t instructions_run_ = 0;
  Op last_op_ = Op::Halt;
  std::uint32_t last_return_top_ = 0;
};

/// Bottom first, each as the dialect shows it. At most the top `limit`.
std::vector<std::string> shown_stack(Task& task, const Dialect& dialect, std::size_t limit);

}  // namespace lw::workbench
