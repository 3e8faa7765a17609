// What help says about a word.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lw {

/// The tests run each of these.
struct Example {
  std::string_view code;
  std::string_view output;  // Without a last line end. `\e` stands for the escape character.
};

struct WordDoc {
  std::string_view name;
  std::string_view effect;
  std::string_view doc;
  Example example;
};

struct WordGroup {
  std::string title;
  std::vector<WordDoc> words;
  bool is_for_debugging = false;  // They exist only with Prelude::WithDebugging.
};

/// The words that a library in a dialect's own source declares. With `#` as the comment mark:
///
///     #: square ( n -- n )
///     #  Multiply a number by itself.
///     #> 3 square println
///     #= 9
std::vector<WordDoc> declared_words(std::string_view source, std::string_view comment_mark);

}  // namespace lw
