// What a dialect can tell the tools about a source, a lookup and its own state.
#pragma once

#include <string>
#include <vector>

#include "core/source.hpp"

namespace lw {

enum class TokenKind { Word, Number, String, Comment, Bracket, Keyword, Definition };

struct SourceToken {
  Span span;
  TokenKind kind = TokenKind::Word;
  std::string state = {};  // Of a reader that has states.
};

/// One place in which a word is looked for.
struct LookupStop {
  enum class Result { Absent, Wins, Hidden };

  std::string place;  // As in "the prototype of numbers".
  Result result = Result::Absent;
  std::string found = {};  // What is there, and where it was defined.
};

struct LookupStory {
  std::string rule;  // When and how this dialect looks words up, in a sentence.
  std::vector<LookupStop> stops;
};

struct StateSection {
  std::string title;
  std::vector<std::string> lines;
};

}  // namespace lw
