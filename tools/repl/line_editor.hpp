// Reading lines from a terminal with editing, history and completion, through libedit.
#pragma once

#include <functional>
#include <memory>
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
  /// `history_file` may be empty. `candidates` gives the words that Tab completes to.
  LineEditor(std::string history_file, std::function<std::vector<std::string>()> candidates);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  LineInput read(std::string prompt);

 private:
  static LineEditor& owner_of(editline* editor);
  void remember(const char* line);
  unsigned char complete();

  editline* editor_;
  history* history_;
  std::string history_file_;
  std::function<std::vector<std::string>()> candidates_;
  std::string prompt_;
};

}  // namespace lw
