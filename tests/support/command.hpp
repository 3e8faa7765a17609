// Running the lw binary as a user would.
#pragma once

#include <sys/types.h>

#include "tools/conform/process.hpp"

namespace lw::test {

/// A scratch folder to run commands in.
struct Folder : conform::ScratchFolder {
  [[nodiscard]] conform::Outcome lw(std::vector<std::string> arguments, std::string_view input = "") const;
  /// In the script, `lw` is the binary under test.
  [[nodiscard]] conform::Outcome shell(const std::string& script) const;
};

/// lw on a pseudo-terminal, with `home` as its home and working folder.
class Terminal {
 public:
  Terminal(const Folder& home, std::vector<std::string> arguments);
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  void type(std::string_view keys) const;
  /// Fails the test unless the text appears after what was last expected.
  void expect(std::string_view text);
  /// Waits for the prompt, and until the line editor has the terminal, and then types.
  void answer(std::string_view prompt, std::string_view keys);
  int exit_status();

 private:
  int master_ = -1;
  pid_t child_ = -1;
  std::string unread_;
};

}  // namespace lw::test
