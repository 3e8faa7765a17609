// Running the lw binary as a user would.
#pragma once

#include <sys/types.h>

#include "tools/conform/process.hpp"

namespace lw::test {

/// It only catches a hang, so it is many times what the slowest command needs on a busy machine.
constexpr int patience_seconds = 600;

/// A scratch folder to run commands in.
struct Folder : conform::ScratchFolder {
  [[nodiscard]] conform::Outcome lw(std::vector<std::string> arguments, std::string_view input = "") const;
  /// In the script, `lw` is the binary under test.
  [[nodiscard]] conform::Outcome shell(const std::string& script) const;
};

/// lw, or another program, on a pseudo-terminal, with `home` as its home and working folder.
class Terminal {
 public:
  Terminal(const Folder& home, std::vector<std::string> arguments, const std::string& program = LW_BINARY);
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  void type(std::string_view keys);
  /// Fails the test unless the text appears after what was last expected.
  void expect(std::string_view text);
  /// Waits for the prompt, and until the line editor has the terminal, and then types.
  void answer(std::string_view prompt, std::string_view keys);
  void send(int signal) const;
  /// Whether the terminal itself echoes and collects lines, as it does when no line editor has it.
  [[nodiscard]] bool is_cooked() const;
  /// For a signal, its negated number.
  int exit_status();

 private:
  /// Tells whether there was any.
  bool read_output();

  int master_ = -1;
  pid_t child_ = -1;
  std::string unread_;
};

}  // namespace lw::test
