// The words and lines at which the debugger stops.
#pragma once

#include <map>

#include "tools/workbench/word_watcher.hpp"

namespace lw::workbench {

class Breakpoints {
 public:
  /// `where` is WORD, FUNCTION, LINE or FILE:LINE, and a bare line is in the file of the `current` word. Each of these
  /// three gives its reply.
  std::string add(std::string_view where, const WordRun& current);
  /// With no number, all of them.
  std::string remove(std::optional<std::uint64_t> number);
  [[nodiscard]] std::string list() const;

  /// The number of the one that stops this word. It must be shown every word of a run.
  std::optional<std::uint64_t> check(const WordRun& word);

 private:
  struct Breakpoint {
    std::string name;  // Of the word or function, or of the line's file.
    std::optional<std::uint64_t> line;
    bool is_for_statements = false;

    [[nodiscard]] std::string describe() const;
  };

  std::map<std::uint64_t, Breakpoint> by_number_;
  std::uint64_t last_number_ = 0;
  std::vector<Span> latest_at_depth_;  // Their sources may be gone, so they are only compared.
};

}  // namespace lw::workbench
