// The events of a trace as text for a person, and as JSON lines for a program.
#pragma once

#include "tools/workbench/trace.hpp"

namespace lw::workbench {

/// A word, indented by its depth and padded to `width`, and then the stack after it or a statement's effects. No line
/// end.
std::string word_and_stack(const TraceEvent& event, std::size_t width);

class TraceText {
 public:
  /// Whole lines. They name the file whenever it changes.
  std::string lines_for(const TraceEvent& event);

 private:
  std::optional<std::string> file_;
};

// Each gives one line.
std::string json_header();
std::string json_line(const TraceEvent& event);
std::string json_line(const Error& error);

}  // namespace lw::workbench
