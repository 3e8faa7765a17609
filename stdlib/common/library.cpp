#include "stdlib/common/library.hpp"

#include <fmt/core.h>

#include "stdlib/common/words.hpp"

namespace lw::common {

std::span<const Vocabulary> modules() {
  static const Vocabulary all[] = {
      Vocabulary("lw/io", {add_reading_words, add_writing_words, add_process_words}),
      Vocabulary("lw/text", {add_splitting_words, add_text_part_words, add_text_making_words, add_conversion_words}),
      Vocabulary("lw/list", {add_list_part_words, add_list_making_words, add_order_words, add_loops, add_object_words}),
      Vocabulary("lw/math",
                 {add_division_words, add_rounding_words, add_power_words, add_angle_words, add_random_words}),
  };
  return all;
}

const Word* find_word(std::string_view name) {
  for (const Vocabulary& module : modules()) {
    if (const Word* word = module.find(name)) return word;
  }
  return nullptr;
}

Function* find_function(Runtime& runtime, std::string_view name) {
  const Word* word = find_word(name);
  return word == nullptr ? nullptr : make_function(runtime, *word);
}

std::string example_program(std::string_view module, const WordDoc& word) {
  return fmt::format(R"("{}" import {})", module, word.example.code);
}

}  // namespace lw::common
