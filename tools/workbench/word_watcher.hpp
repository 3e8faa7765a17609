// Sees a run as the words of the source, rather than as instructions.
#pragma once

#include "runtime/dialect.hpp"
#include "runtime/observer.hpp"

namespace lw::workbench {

/// One run of one token of the source.
struct WordRun {
  std::uint64_t number = 0;  // Counts the words that have begun, from 1. It is the same each time a program runs.
  Place place;
  std::size_t depth = 0;  // How many words have begun and not ended. 0 at the top level.
  Dialect* dialect = nullptr;
  bool is_compile_time = false;  // An immediate word, okami's interpret state, or anything that these call.

  [[nodiscard]] std::string_view text() const { return place.span().text(); }
};

/// Words of embedded libraries and preludes are passed over, as are built-in words' insides.
class WordWatcher : public Observer {
 public:
  void before_step(Task& task) final;

 protected:
  virtual void before_word(Task& /*task*/, const WordRun& /*word*/) {}
  /// The word has ended, with all that it called. `has_called` tells whether other words began meanwhile.
  virtual void after_word(Task& /*task*/, const WordRun& /*word*/, bool /*has_called*/) {}
};

/// Bottom first, each as the dialect shows it. At most the top `limit`.
std::vector<std::string> shown_stack(Task& task, const Dialect& dialect, std::size_t limit);

}  // namespace lw::workbench
