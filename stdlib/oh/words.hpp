// oh's normal words that need no compiler.
#pragma once

#include "runtime/runtime.hpp"
#include "runtime/words/vocabulary.hpp"

namespace lw::oh {

void add_basic_words(Vocabulary& words);
void add_data_words(Vocabulary& words);
void add_css_word(Vocabulary& words);
void add_host_words(Vocabulary& words);
void add_page_words(Vocabulary& words);
void add_asset_words(Vocabulary& words);
void add_canvas_words(Vocabulary& words);

std::string css_text(Task& task, Array& rules);

}  // namespace lw::oh
