// The lines that the REPL has read since something last ran.
#pragma once

#include "runtime/dialect/repl_support.hpp"

namespace lw {

class PendingEntry {
 public:
  PendingEntry(const Dialect& dialect, std::size_t first_line);

  /// Throws if the entry outgrows a source file or the limit on memory.
  void add(std::string_view line);
  /// False while compiling would take long, and could only ask for another line.
  [[nodiscard]] bool is_worth_compiling() const;
  [[nodiscard]] SourcePtr source() const;

 private:
  const Dialect& dialect_;
  std::size_t first_line_;
  std::string text_;
  BracketTracker tracker_;
  bool is_open_ = false;
};

}  // namespace lw
