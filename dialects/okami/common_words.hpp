// The built-in words of both okami and PropulsionScript, and what the two vocabularies build on.
#pragma once

#include "dialects/okami/engine.hpp"

namespace lw::okami {

/// They start with the code values, which get these docs.
void add_common_words(Primitives& words, const std::array<WordDoc, 3>& code_values = {});

/// What a branch does when it is run by `execute`, or from a cell that keeps changing.
void branch(Engine& engine, bool is_taken);
/// The address of a string's first byte.
std::int64_t after_length(const Engine& engine, Cell string);
[[noreturn]] void exit_with(Cell status);

}  // namespace lw::okami
