// The words that run other files. They need the compiler, so they are not in stdlib/pjs with the others.
#pragma once

#include "runtime/words/vocabulary.hpp"

namespace lw::pjs {

void add_loading_words(Vocabulary& words);

}  // namespace lw::pjs
