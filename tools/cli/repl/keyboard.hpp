// Turns the bytes that a terminal sends into keys.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>

namespace lw {

/// A character, or one of the Emacs control keys that libedit knows. Left, for one, comes as Ctrl-B.
struct Key {
  char32_t character = 0;
  bool is_pasted = false;  // Then it is text, even if it is a tab or a control character.
};

class Keyboard {
 public:
  /// Waits for a byte, at most so many milliseconds if a limit is given. Gives nothing if none has come.
  using ReadByte = std::function<std::optional<char>(std::optional<double> patience_ms)>;

  explicit Keyboard(ReadByte read_byte) : read_byte_(std::move(read_byte)) {}

  /// Passes over keys that have no meaning here. Gives nothing once a wait with no limit has failed.
  std::optional<Key> read_key();
  /// Forgets what has been read ahead, such as the rest of a paste.
  void discard_input();

 private:
  std::optional<char> take_byte(std::optional<double> patience_ms);
  /// Reads on until `ahead_[index]` exists, with a short wait for each byte. Tells whether it does.
  bool look_ahead(std::size_t index);
  char32_t finish_character(char first);
  std::string finish_escape_sequence();
  void decode(char first);
  void decode_pasted(char first);
  void decode_escape_sequence();
  void decode_tabs();
  void begin_paste();

  ReadByte read_byte_;
  std::deque<char> ahead_;  // Read, but not decoded.
  std::deque<Key> keys_;    // Decoded, but not given out.
  bool is_pasting_ = false;
};

}  // namespace lw
