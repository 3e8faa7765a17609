// The one position in the source that the interpreter and the running words share.
#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "core/source.hpp"

namespace lw::okami {

class Input {
 public:
  /// Gives the next line of a source that arrives a line at a time, or null at its end.
  using MoreLines = std::function<SourcePtr()>;

  enum class Piece { Gap, Token, Byte };

  explicit Input(std::deque<SourcePtr> files, MoreLines more = {});

  /// A bracket or a word. Empty at the end of the current file, or of the line if `may_wait` is false.
  Span read_token(bool may_wait);
  std::optional<char> read_byte();
  /// Tells whether there is one.
  bool start_next_file();

  /// Drops the rest of the current file.
  void switch_to(MoreLines lines);

  std::function<void(Piece, Span)> on_read;  // For a tool.

 private:
  Span take(Piece piece, std::size_t length);
  bool start_next_line();

  SourcePtr source_;
  std::size_t offset_ = 0;
  std::deque<SourcePtr> later_files_;
  MoreLines more_lines_;
};

/// Wraps at 64 bits.
std::optional<std::uint64_t> parse_number(std::string_view word);

}  // namespace lw::okami
