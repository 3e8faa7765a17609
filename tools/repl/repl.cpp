#include "tools/repl/repl.hpp"

#include "core/on_exit.hpp"
#include "core/text/utf8.hpp"
#include "runtime/events/event_loop.hpp"
#include "tools/repl/interrupt_handler.hpp"
#include "tools/repl/line_editor.hpp"
#include "tools/repl/terminal.hpp"

namespace lw {
namespace {

class Repl {
 public:
  Repl(Interpreter& interpreter, NativeHost& host)
      : interpreter_(interpreter), host_(host), handler_(interpreter.runtime().is_interrupted) {
    interpreter.dialect().read_next_line = [this] { return read_continuation(); };
    if (!host.input_is_terminal()) return;
    editor_.emplace(
        history_file(host, interpreter.dialect().info.name),
        LineEditor::Hooks{[&] { return interpreter.dialect().visible_words(interpreter.task(), interpreter.scope()); },
                          [this] { return is_in_entry_ ? std::nullopt : next_timer_; }, [this] { run_due_timers(); }});
  }
  Repl(const Repl&) = delete;
  Repl& operator=(const Repl&) = delete;
  ~Repl() { interpreter_.dialect().read_next_line = nullptr; }

  void run(const std::function<void()>& first) {
    show_any_error(first);
    for (LineInput input; (input = read_line(!entry_.empty())).kind != LineInput::Kind::End;) {
      if (input.kind == LineInput::Kind::Interrupted) {
        entry_.clear();
        interpreter_.runtime().events().clear();
        interpreter_.recover_stack();
        continue;
      }
      if (entry_.empty()) first_line_of_entry_ = line_;
      ++line_;
      entry_ += input.text;
      if (show_any_error([&] { run_entry(true); })) entry_.clear();
    }
    if (!entry_.empty()) show_any_error([&] { run_entry(false); });
  }

 private:
  LineInput read_line(bool is_continuation) {
    if (editor_ && !is_in_entry_) run_due_timers();
    if (editor_ && host_.take_unfinished_line()) host_.write(Stream::Errors, "\n");
    host_.flush();
    if (editor_)
      return editor_->read(interpreter_.dialect().prompt({line_, interpreter_.task().depth(), is_continuation}));
    const std::optional<std::string> line = lw::read_line(host_);
    return {line ? LineInput::Kind::Line : LineInput::Kind::End, line.value_or("")};
  }

  [[nodiscard]] SourcePtr source_of(const std::string& text, std::size_t first_line) const {
    if (interpreter_.dialect().info.text_form == TextForm::Bytes)
      return Source::make("<repl>", text, ColumnUnit::Byte, {first_line, 1});
    return Source::make("<repl>", utf8::repair(text), ColumnUnit::CodePoint, {first_line, 1});
  }

  SourcePtr read_continuation() {
    const LineInput input = read_line(true);
    if (input.kind == LineInput::Kind::Interrupted) throw Error{ErrorKind::Interrupt, ""};
    return input.kind == LineInput::Kind::End ? nullptr : source_of(input.text, line_++);
  }

  /// Leaves the entry for more lines to be added, if it is unfinished and there may be more.
  void run_entry(bool more_may_come) {
    Function* program = nullptr;
    try {
      program = interpreter_.dialect().compile_entry(source_of(entry_, first_line_of_entry_), interpreter_.scope());
    } catch (const Error& error) {
      if (error.unfinished && more_may_come) return;
      throw;
    }
    entry_.clear();
    if (!editor_) return interpreter_.run(program);
    is_in_entry_ = true;
    const OnExit at_prompt([this] { is_in_entry_ = false; });
    interpreter_.task().run(program, interpreter_.scope());
  }

  /// On a terminal, timers run while the REPL waits for a key.
  void run_due_timers() {
    next_timer_ = 0;
    show_any_error([&] { next_timer_ = interpreter_.runtime().events().run_due(interpreter_.task()); });
  }

  /// Tells whether there was one.
  bool show_any_error(const std::function<void()>& action) {
    interpreter_.runtime().is_interrupted = false;
    try {
      action();
      return false;
    } catch (const Error& error) {
      // The terminal has echoed ^C, or the program has left its line open.
      const bool needs_new_line = host_.take_unfinished_line() || error.kind == ErrorKind::Interrupt;
      if (editor_ && needs_new_line) host_.write(Stream::Errors, "\n");
      show_error(host_, error);
      if (error.kind == ErrorKind::Interrupt) interpreter_.runtime().events().clear();
      interpreter_.recover_stack();
      interpreter_.runtime().collect();
      return true;
    }
  }

  Interpreter& interpreter_;
  NativeHost& host_;
  InterruptHandler handler_;
  std::optional<LineEditor> editor_;
  std::string entry_;  // The lines read since something last ran.
  std::size_t line_ = 1;
  std::size_t first_line_of_entry_ = 1;
  std::optional<double> next_timer_;
  bool is_in_entry_ = false;  // A running word may ask for another line. No timer runs meanwhile.
};

}  // namespace

void run_repl(Interpreter& interpreter, NativeHost& host, const std::function<void()>& first) {
  Repl(interpreter, host).run(first);
}

}  // namespace lw
