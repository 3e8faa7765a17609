// Finding the file that an import names.
#pragma once

#include "runtime/words/vocabulary.hpp"

namespace lw::plorth {

/// The IR of the word `import`.
void emit_import(Builder& code, Runtime& runtime);

/// The words of each module that comes with lw.
std::vector<WordGroup> library_words();

}  // namespace lw::plorth
