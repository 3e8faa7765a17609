// The state of the terminal while a line is being edited, and the signals that must not leave it so.
#pragma once

#include <termios.h>

#include <functional>

namespace lw {

/// While one exists, a signal that ends or stops the process first puts the terminal back as it was.
class EditingMode {
 public:
  /// `enter_raw_mode` changes the terminal's modes. Whoever gave it changes them back.
  EditingMode(bool can_bracket_paste, const std::function<void()>& enter_raw_mode);
  EditingMode(const EditingMode&) = delete;
  EditingMode& operator=(const EditingMode&) = delete;
  ~EditingMode();

  /// Asks the terminal to mark the start and end of what is pasted, or no longer to.
  void bracket_paste(bool is_wanted) const;
  /// Whether the process has been stopped and continued since the last `resume`.
  [[nodiscard]] static bool was_suspended();
  /// Takes the terminal back from the shell.
  void resume() const;

 private:
  bool can_bracket_paste_;
  termios raw_modes_{};
};

}  // namespace lw
