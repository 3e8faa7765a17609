// Errors are data. The terminal, the REPL and a guest's `try` all read the same record.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/source.hpp"

namespace lw {

enum class ErrorKind {
  Syntax,
  Reference,
  Type,
  Value,
  Range,
  Import,
  Io,
  Unknown,
  Limit,  // A program cannot catch this one or the next.
  Interrupt,
};

/// As in "Type error".
std::string_view kind_name(ErrorKind kind);

struct Note {
  Place place;
  std::string text;
};

struct BacktraceLine {
  std::string word;
  Place place;
  std::size_t repeats = 1;
};

struct Error {
  /// The runtime adds the place of the instruction that was running.
  Error(ErrorKind error_kind, std::string text) : kind(error_kind), message(std::move(text)) {}
  Error(ErrorKind error_kind, Span span, std::string text) : kind(error_kind), message(std::move(text)), place(span) {}

  Error&& with_note(Span span, std::string text) && {
    notes.push_back({span, std::move(text)});
    return std::move(*this);
  }
  Error&& with_hint(std::string text) && {
    hint = std::move(text);
    return std::move(*this);
  }
  Error&& with_unknown_word(std::string_view word) && {
    unknown_word = word;
    return std::move(*this);
  }
  Error&& as_unfinished(bool is_unfinished = true) && {
    unfinished = is_unfinished;
    return std::move(*this);
  }
  [[nodiscard]] bool can_be_caught() const { return kind != ErrorKind::Limit && kind != ErrorKind::Interrupt; }

  ErrorKind kind;
  std::string message;
  Place place;
  std::vector<Note> notes;
  std::string hint;
  std::string unknown_word;              // A hint for it takes a search, which waits until nobody catches the error.
  std::vector<BacktraceLine> backtrace;  // Innermost first.
  bool unfinished = false;               // More input could mend it, so the REPL asks for another line.
};

/// Thrown to end the run with this status and no message.
struct Exit {
  int status = 0;
};

}  // namespace lw
