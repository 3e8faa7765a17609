#include "tools/cli/repl/advice.hpp"

#include <fmt/core.h>

#include "core/text/split.hpp"

namespace lw {

std::string advice_for(std::string_view entry, const Error& error, std::string_view dialect) {
  entry = trim(entry);
  const std::string_view word = entry.substr(0, entry.find_first_of(" \t\n("));
  const bool is_unknown = word == error.unknown_word;
  if (is_unknown && word == "help") {
    return fmt::format(
        "Type {0} code, and press Enter to run it. Tab completes a word, Ctrl-C cancels, and Ctrl-D leaves.\n"
        "In a shell, `lw words -d {0}` lists the words, and `lw help -d {0} WORD` explains one.\n",
        dialect);
  }
  // In a Forth, `exit` is a word, but at the prompt it has no caller to return to.
  const bool has_no_caller = entry == "exit" && error.kind == ErrorKind::Range && error.backtrace.size() <= 1;
  const bool wants_to_leave = has_no_caller || (is_unknown && (word == "exit" || word == "quit"));
  return wants_to_leave ? "To leave, press Ctrl-D on an empty line.\n" : "";
}

}  // namespace lw
