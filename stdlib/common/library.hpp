// The common library: modules of words that every dialect can import.
//
// Each word takes a fixed number of inputs, consumes them, changes none, and gives at most one result. No two have
// the same name. A word runs in the scope of its caller.
#pragma once

#include "runtime/words/vocabulary.hpp"

namespace lw::common {

/// A module's title is the name that imports it, such as `lw/text`. This function suits DialectInfo::library.
std::span<const Vocabulary> modules();

/// Null if no module has it. `make_function` makes a word callable.
const Word* find_word(std::string_view name);
/// The same, made callable. Each call makes a new function.
Function* find_function(Runtime& runtime, std::string_view name);

/// The word's example as a whole program, which is in Plorth.
std::string example_program(std::string_view module, const WordDoc& word);

}  // namespace lw::common
