// How a dialect takes the entries that a person types. The defaults compile each entry as a program.
#pragma once

#include <functional>

#include "runtime/dialect.hpp"

namespace lw {

struct PromptState {
  std::size_t line;
  std::size_t stack_depth;
  bool is_continuation;
};

/// Takes each line of one entry in turn, and tells whether a bracket or a string is sure to be open after it.
using BracketTracker = std::function<bool(std::string_view line)>;

class ReplSupport {
 public:
  explicit ReplSupport(Dialect& owner) : dialect(owner) {}
  ReplSupport(const ReplSupport&) = delete;
  ReplSupport& operator=(const ReplSupport&) = delete;
  virtual ~ReplSupport() = default;

  /// As Dialect::compile. An unfinished entry may throw an error that says so.
  virtual Function* compile_entry(const SourcePtr& source, Scope& scope) { return dialect.compile(source, scope); }
  /// Whether the compiled entry prints the stack itself.
  [[nodiscard]] virtual bool entries_print_stack() const { return false; }
  [[nodiscard]] virtual std::string prompt(const PromptState& state) const;
  /// Spares compiling a long entry again after every line. It may be empty.
  [[nodiscard]] virtual BracketTracker track_brackets() const { return {}; }
  /// Whether the entries that have run have left a bracket or a definition open for the next one.
  [[nodiscard]] virtual bool is_mid_definition() const { return false; }
  /// After an error or Ctrl-C, gives up whatever they have left open.
  virtual void abandon_definition(Task& /*task*/) {}
  /// No more entries will come.
  virtual void end_entries() {}

  /// Set by the REPL, for a word that reads on past the end of an entry. It gives null at the end of input.
  std::function<SourcePtr()> read_next_line;
  bool more_may_come = false;  // Set by the REPL: the entry that is being compiled could get another line.
  bool is_wanted = false;      // The program has asked to hand over to the person at the terminal.

 protected:
  Dialect& dialect;
};

}  // namespace lw
