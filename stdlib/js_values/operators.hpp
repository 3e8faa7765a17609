// JavaScript's operators as words. An instruction does each one's common case, and the word converts any other
// operands.
#pragma once

#include "runtime/words/vocabulary.hpp"
#include "stdlib/js_values/coercions.hpp"

namespace lw::js {

/// `op` is an instruction for arithmetic, order or logic. `unit` tells how texts are ordered.
void add_operator(Vocabulary& words, const WordDoc& doc, Op op, StringUnit unit);

/// An instruction for arithmetic with its fallback word, as a part of a word or of a token's code.
Instruction arithmetic_instruction(Runtime& runtime, Op op);

}  // namespace lw::js
