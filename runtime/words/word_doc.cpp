#include "runtime/words/word_doc.hpp"

#include "core/text/split.hpp"

namespace lw {

std::vector<WordDoc> declared_words(std::string_view source, std::string_view comment_mark) {
  std::vector<WordDoc> words;
  for (std::string_view line : split(source, '\n')) {
    line = trim(line);
    if (!line.starts_with(comment_mark) || line.size() < comment_mark.size() + 2) continue;
    const char marker = line[comment_mark.size()];
    const std::string_view text = trim(line.substr(comment_mark.size() + 1));
    if (marker == ':') {
      const std::string_view name = text.substr(0, text.find(' '));
      words.push_back({name, trim(text.substr(name.size())), {}, {}});
    } else if (words.empty()) {
      continue;
    } else if (marker == '>') {
      words.back().example.code = text;
    } else if (marker == '=') {
      words.back().example.output = text;
    } else if (words.back().doc.empty()) {
      words.back().doc = text;
    }
  }
  return words;
}

}  // namespace lw
