// svglang: the word `svg`, and the words that each SVG element has by its name.
#pragma once

#include "runtime/lookup/selection.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw::pjs {

/// The one global word.
void add_svg_words(Vocabulary& words);
KindWords* make_svg_element_words(Runtime& runtime);
std::vector<WordGroup> svg_element_word_docs();
/// Whether this is the name of a word that selects another element.
bool moves_svg_selection(std::string_view word);

}  // namespace lw::pjs
