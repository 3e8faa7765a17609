// PJS's built-in words, group by group, and what the groups share.
#pragma once

#include "runtime/words/vocabulary.hpp"
#include "stdlib/js_values/coercions.hpp"

namespace lw::pjs {

void add_stack_words(Vocabulary& words);
void add_arithmetic_words(Vocabulary& words);
void add_comparison_words(Vocabulary& words);
void add_rounding_words(Vocabulary& words);
void add_power_words(Vocabulary& words);
void add_angle_words(Vocabulary& words);
void add_property_words(Vocabulary& words);
void add_text_words(Vocabulary& words);
void add_selection_words(Vocabulary& words);
void add_element_words(Vocabulary& words);
void add_block_words(Vocabulary& words);
void add_task_words(Vocabulary& words);
void add_resource_words(Vocabulary& words);
void add_genai_words(Vocabulary& words);

inline double number_of(Heap& heap, Value value) {
  return value.is<UnifiedNumber>() ? value.as<UnifiedNumber>().value : js::to_number(heap, value);
}

/// The new task gets a copy of the stack, and the same selection.
void start_task(Task& task, Function* block);

}  // namespace lw::pjs
