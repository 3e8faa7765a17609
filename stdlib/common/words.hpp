// The groups of words that make up the modules.
//
// A name must not be one that a dialect has already: Plorth's prototypes would hide it, and elsewhere an import would
// hide the dialect's word. Each example is Plorth, with the word's own module imported.
#pragma once

#include "runtime/words/vocabulary.hpp"

namespace lw::common {

// lw/io
void add_reading_words(Vocabulary& words);
void add_writing_words(Vocabulary& words);
void add_process_words(Vocabulary& words);

// lw/text
void add_splitting_words(Vocabulary& words);
void add_text_part_words(Vocabulary& words);
void add_text_making_words(Vocabulary& words);
void add_conversion_words(Vocabulary& words);

// lw/list
void add_list_part_words(Vocabulary& words);
void add_list_making_words(Vocabulary& words);
void add_order_words(Vocabulary& words);
void add_loops(Vocabulary& words);
void add_object_words(Vocabulary& words);

// lw/math
void add_division_words(Vocabulary& words);
void add_rounding_words(Vocabulary& words);
void add_power_words(Vocabulary& words);
void add_angle_words(Vocabulary& words);
void add_random_words(Vocabulary& words);

}  // namespace lw::common
