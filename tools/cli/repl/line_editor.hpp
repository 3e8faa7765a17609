// Reading lines from a terminal with editing, history and completion, through libedit.
#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runtime/host/host.hpp"
#include "tools/cli/repl/editing_mode.hpp"
#include "tools/cli/repl/history.hpp"
#include "tools/cli/repl/keyboard.hpp"

struct editline;

namespace lw {

struct LineInput {
  enum class Kind { Line, Interrupted, End };

  Kind kind = Kind::End;
  std::string text = {};  // With its line end.
};

class LineEditor {
 public:
  struct Hooks {
    /// The words that Tab completes to.
    std::function<std::vector<std::string>()> candidates;
    /// The milliseconds until there is something to do while no key is pressed, if there ever is.
    std::function<std::optional<double>()> time_until_work = [] { return std::nullopt; };
    std::function<void()> work = {};
  };

  /// Prompts of one name share a history. Ctrl-C must set `is_interrupted`.
  LineEditor(Host& host, std::string_view name, std::atomic<bool>& is_interrupted, Hooks hooks);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  LineInput read(std::string prompt);
  /// Drops the lines of a paste that have not been read yet.
  void discard_input() { keyboard_.discard_input(); }

 private:
  static LineEditor& owner_of(editline* editor);
  int give_key(wchar_t& character);
  std::optional<char> read_byte(std::optional<double> patience_ms);
  /// Tells whether there is some.
  bool wait_for_input(std::optional<double> patience_ms);
  void redraw_after(const std::function<void()>& action);
  unsigned char on_tab();
  unsigned char complete(std::string_view before_cursor);
  void drop_long_line();

  Host& host_;
  std::atomic<bool>& is_interrupted_;
  Hooks hooks_;
  editline* editor_;
  History history_;
  Keyboard keyboard_;
  std::optional<EditingMode> mode_;  // While a line is being read.
  std::string prompt_;
  Key last_key_;
  bool is_line_too_long_ = false;
};

}  // namespace lw
