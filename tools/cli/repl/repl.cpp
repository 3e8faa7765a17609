#include "tools/cli/repl/repl.hpp"

#include "core/on_exit.hpp"
#include "runtime/dialect/repl_support.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/events/event_loop.hpp"
#include "tools/cli/repl/advice.hpp"
#include "tools/cli/repl/interrupt_handler.hpp"
#include "tools/cli/repl/line_editor.hpp"
#include "tools/cli/repl/pending_entry.hpp"
#include "tools/cli/repl/terminal.hpp"
#include "tools/workbench/debug_views.hpp"

namespace lw {
namespace {

class Repl {
 public:
  Repl(Interpreter& interpreter, NativeHost& host)
      : interpreter_(interpreter),
        runtime_(interpreter.runtime()),
        dialect_(interpreter.dialect()),
        host_(host),
        handler_(runtime_.is_interrupted) {
    dialect_.repl().read_next_line = [this] { return read_continuation(); };
    if (!host.input_is_terminal()) return;
    editor_.emplace(
        host, dialect_.info.name, runtime_.is_interrupted,
        LineEditor::Hooks{
            [this] { return dialect_.semantics().visible_words(interpreter_.task(), interpreter_.scope()); },
            [this] { return is_in_entry_ ? std::nullopt : next_timer_; }, [this] { run_due_timers(); }});
  }
  Repl(const Repl&) = delete;
  Repl& operator=(const Repl&) = delete;
  ~Repl() { dialect_.repl().read_next_line = nullptr; }

  void run(const std::function<void()>& first) {
    if (show_any_error(first)) abandon_entry();
    for (LineInput input; (input = read_line(entry_.has_value())).kind != LineInput::Kind::End;) {
      if (input.kind == LineInput::Kind::Interrupted) {
        runtime_.events().clear();
        interpreter_.recover_stack();
        abandon_entry();
        continue;
      }
      if (!entry_) entry_.emplace(dialect_, line_);
      ++line_;
      entry_->add(input.text);
      if (entry_->is_worth_compiling()) try_entry(entry_->source(), true);
    }
    if (entry_) try_entry(entry_->source(), false);
    dialect_.repl().end_entries();
  }

 private:
  LineInput read_line(bool is_continuation) {
    if (input_failure_) throw Error(*input_failure_);
    if (editor_ && !is_in_entry_) run_due_timers();
    end_open_line();
    host_.flush();
    if (editor_) {
      return editor_->read(dialect_.repl().prompt(
          {line_, interpreter_.task().depth(), is_continuation || dialect_.repl().is_mid_definition()}));
    }
    const std::optional<std::string> line = lw::read_line(host_, runtime_.options.limits.memory_bytes);
    return {line ? LineInput::Kind::Line : LineInput::Kind::End, line.value_or("")};
  }

  /// For a word that reads on past the end of its entry.
  SourcePtr read_continuation() {
    LineInput input;
    try {
      input = read_line(true);
    } catch (const Error& error) {
      if (error.kind == ErrorKind::Limit) input_failure_ = error;
      throw;
    }
    if (input.kind == LineInput::Kind::Interrupted) throw Error{ErrorKind::Interrupt, ""};
    if (input.kind == LineInput::Kind::End) return nullptr;
    PendingEntry line(dialect_, line_++);
    line.add(input.text);
    return line.source();
  }

  void try_entry(const SourcePtr& source, bool more_may_come) {
    if (show_any_error([&] { run_entry(source, more_may_come); }, source->text())) abandon_entry();
  }

  /// Leaves the entry for more lines to be added, if it is unfinished and there may be more.
  void run_entry(const SourcePtr& source, bool more_may_come) {
    Function* program = nullptr;
    dialect_.repl().more_may_come = more_may_come;
    try {
      program = dialect_.repl().compile_entry(source, interpreter_.scope());
    } catch (const Error& error) {
      if (error.unfinished && more_may_come) return;
      throw;
    }
    entry_.reset();
    if (!editor_) return interpreter_.run(program);
    is_in_entry_ = true;
    const OnExit at_prompt([this] { is_in_entry_ = false; });
    interpreter_.task().run(program, interpreter_.scope());
    show_stack();
  }

  void abandon_entry() {
    entry_.reset();
    dialect_.repl().abandon_definition(interpreter_.task());
  }

  void show_stack() {
    if (!is_terminal(Stream::Output) || dialect_.repl().entries_print_stack() || dialect_.repl().is_mid_definition())
      return;
    end_open_line();
    host_.write(Stream::Output, workbench::view_top_of_stack(interpreter_.task(), dialect_));
  }

  /// If the program has left the terminal's cursor in the middle of a line.
  void end_open_line() {
    if (editor_ && host_.take_unfinished_line()) host_.write(Stream::Errors, "\n");
  }

  /// On a terminal, timers run while the REPL waits for a key.
  void run_due_timers() {
    next_timer_ = 0;
    show_any_error([&] { next_timer_ = runtime_.events().run_due(interpreter_.task()); });
    end_open_line();  // Drawing the prompt again would erase it.
  }

  /// Tells whether there was one. `typed` is the entry that the action runs, if any.
  bool show_any_error(const std::function<void()>& action, std::string_view typed = "") {
    runtime_.is_interrupted = false;
    try {
      action();
      return false;
    } catch (const Error& error) {
      if (!input_failure_) show(error, typed);
      if (error.kind == ErrorKind::Interrupt) {
        runtime_.events().clear();
        if (editor_) editor_->discard_input();
      }
      interpreter_.recover_stack();
      runtime_.collect();
      return true;
    }
  }

  void show(const Error& error, std::string_view typed) {
    // The terminal has echoed ^C, or the program has left its line open.
    const bool needs_new_line = host_.take_unfinished_line() || error.kind == ErrorKind::Interrupt;
    if (editor_ && needs_new_line) host_.write(Stream::Errors, "\n");
    const std::string advice = advice_for(typed, error, dialect_.info.name);
    advice.empty() ? show_error(host_, error) : host_.write(Stream::Errors, advice);
  }

  Interpreter& interpreter_;
  Runtime& runtime_;
  Dialect& dialect_;
  NativeHost& host_;
  InterruptHandler handler_;
  std::optional<LineEditor> editor_;
  std::optional<PendingEntry> entry_;
  std::size_t line_ = 1;
  std::optional<double> next_timer_;
  bool is_in_entry_ = false;            // A running word may ask for another line. No timer runs meanwhile.
  std::optional<Error> input_failure_;  // A line was too long. It ends the REPL, or its rest would run as an entry.
};

}  // namespace

void run_repl(Interpreter& interpreter, NativeHost& host, const std::function<void()>& first) {
  Repl(interpreter, host).run(first);
}

}  // namespace lw
