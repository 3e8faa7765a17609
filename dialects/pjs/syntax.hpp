// A program as the reader gives it to the compiler.
#pragma once

#include <optional>

#include "core/source.hpp"
#include "runtime/words/word_doc.hpp"

namespace lw::pjs {

enum class Kind {
  Number,
  Text,
  Word,

  // Tags
  OpeningTag,
  ClosingTag,
  EmptyTag,

  // Brackets
  Block,
  Group,
  Array,

  // Prefixed words
  Define,
  DefineOwn,
  ReadProperty,
  WriteProperty,
  ReadAttribute,
  WriteAttribute,
  Handler,

  // Syntax words
  True,
  False,
  And,
  Or,
  Arrow,
  End,
  EndIf,
  Repeat,
  While,
};

struct Item {
  Kind kind;
  Span span;
  std::string_view text = {};   // Without its prefix, its braces or the marks of a tag.
  std::vector<Item> body = {};  // What its brackets hold.
};

/// Nothing for a word that is looked up when it runs.
std::optional<Kind> syntax_word(std::string_view name);

WordGroup syntax_word_docs();
/// Of the brackets, the tags and the prefixed words.
WordGroup form_docs();

}  // namespace lw::pjs
