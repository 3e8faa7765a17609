// Reading lines from a terminal with editing, history and completion, through libedit.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

struct editline;
struct history;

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
    std::function<std::optional<double>()> time_until_work;
    std::function<void()> work;
  };

  /// `history_file` may be empty.
  LineEditor(std::string history_file, Hooks hooks);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  LineInput read(std::string prompt);

 private:
  static LineEditor& owner_of(editline* editor);
  void remember(const char* line);
  unsigned char complete();
  int read_key(wchar_t* key);

  editline* editor_;
  history* history_;
  std::string history_file_;
  Hooks hooks_;
  std::string prompt_;
};

}  // namespace lw
