// Plorth's built-in words, a group to a function.
#pragma once

#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"

namespace lw::plorth {

// Global words
void add_constant_words(Vocabulary& words);
void add_stack_words(Vocabulary& words);
void add_type_words(Vocabulary& words);
void add_control_words(Vocabulary& words);
void add_dictionary_words(Vocabulary& words);
void add_io_words(Vocabulary& words);
void add_error_makers(Vocabulary& words);
void add_repl_words(Vocabulary& words);

// The words of prototypes
void add_boolean_words(Vocabulary& words);
void add_number_words(Vocabulary& words);
void add_string_words(Vocabulary& words);
void add_array_words(Vocabulary& words);
void add_array_loops(Vocabulary& words);
void add_object_words(Vocabulary& words);
void add_quote_words(Vocabulary& words);
void add_symbol_words(Vocabulary& words);
void add_word_words(Vocabulary& words);
void add_error_words(Vocabulary& words);

/// ( array x -- array ) Removes each element that equals x. No word can do so without a copy, and a set needs to.
Function* make_element_remover(Runtime& runtime);

/// `new` is both a global word and a word of objects.
void add_new(Vocabulary& words);

/// The place that `index` names among `size` items. A negative one counts from the end.
inline std::optional<std::size_t> resolve_index(std::int64_t index, std::size_t size) {
  if (index < 0) index += static_cast<std::int64_t>(size);
  return index >= 0 && static_cast<std::uint64_t>(index) < size ? std::optional(static_cast<std::size_t>(index))
                                                                : std::nullopt;
}

/// How many copies of `item_bytes` to make. It throws if they are a negative number, or would not fit.
std::size_t repeat_count(const Heap& heap, std::int64_t count, std::size_t item_bytes);

/// An object with these properties.
Object* make_record(Runtime& runtime, std::initializer_list<std::pair<std::string_view, Value>> properties);

}  // namespace lw::plorth
