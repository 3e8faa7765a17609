// A stepper for any dialect. It talks to its user from inside the paused run, and goes back by running the
// program again, in a fresh runtime, on the answers that the world gave the first time.
#pragma once

#include <atomic>
#include <functional>

#include "core/report.hpp"
#include "runtime/host/replay_host.hpp"
#include "runtime/runtime.hpp"
#include "tools/workbench/breakpoints.hpp"
#include "tools/workbench/debug_commands.hpp"

namespace lw::workbench {

struct DebugConsole {
  /// Nothing at the end of input.
  std::function<std::optional<std::string>()> read_command;
  std::function<void(std::string_view)> show;
  std::function<void(const Error&)> show_error;
  Colour colour = Colour::Off;
};

class Debugger {
 public:
  explicit Debugger(DebugConsole console) : console_(std::move(console)) {}

  /// `program` must do the same each time that it is called. The status is the program's, or 0 if it never ended.
  int debug(Host& world, std::span<const DialectInfo> dialects, Options options,
            const std::function<void(Runtime&)>& program);

  /// For a host to call while the program waits, since no word will come to notice an interrupt.
  void pause_if_interrupted();

  /// A signal handler or another thread may set this, to get the prompt back.
  std::atomic<bool> is_interrupted = false;

 private:
  class Run;
  /// Both are thrown through the paused program.
  struct Restart {};
  struct Quit {};

  /// How far to run.
  struct Goal {
    std::uint64_t words = 1;           // How many more are to begin,
    std::size_t max_depth = SIZE_MAX;  // counting none that is deeper.
    /// A call that has waited goes on at depth 0, so from then on only its frames tell how deep it is.
    std::size_t max_frames = SIZE_MAX;
    bool has_waited = false;
    /// A tail call is a part of the statement that makes it, if that has at least this number.
    std::uint64_t first_to_finish = UINT64_MAX;
    bool heeds_breakpoints = true;
    std::optional<std::uint64_t> failure = {};  // Stop at the run's failure of this number.
  };
  enum class Pause { BeforeWord, InsideWord, AtError, AtEnd };

  void run_to_end(Runtime& runtime, const std::function<void(Runtime&)>& program);
  void consider(const WordRun& word);
  void stop_at_error(const Error& error);
  /// Returns when the program is to go on.
  void converse(Pause pause);
  /// Tells whether the program is to go on.
  bool obey(const DebugCommand& command, Pause pause);
  bool go_on(Goal goal, Pause pause);
  void go_back(std::uint64_t count, Pause pause);
  /// The one that the views are about.
  [[nodiscard]] const WordRun& current_word(Pause pause) const;
  [[nodiscard]] std::string view_why(std::string_view name, Pause pause) const;
  [[nodiscard]] std::string view_calls(Pause pause) const;

  DebugConsole console_;
  Breakpoints breakpoints_;
  Goal goal_;
  DebugCommand last_command_;
  Run* run_ = nullptr;
  int status_ = 0;
};

}  // namespace lw::workbench
