// The outer interpreter. It is a built-in word that handles one word of the source each time it runs.
#pragma once

#include "dialects/okami/engine.hpp"

namespace lw::okami {

void interpret_next_word(Task& task);

/// Acts on the brackets that it passes, and puts the word into the word buffer. Empty at the end of the file.
Span read_word(Engine& engine, bool may_wait = true);
/// The same, but the end of the file is an error.
Span read_name(Engine& engine);

/// Throws if there is no such word.
std::int64_t find_word(Engine& engine, Span name);
std::optional<std::int64_t> to_number(const Engine& engine, std::string_view word);

}  // namespace lw::okami
