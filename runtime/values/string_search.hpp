// Reading a string leaf by leaf, so that a look at one part never flattens a whole rope. Offsets count bytes.
#pragma once

#include <optional>

#include "runtime/values/string.hpp"

namespace lw {

/// The code point that starts at `offset`, or 0 at the end.
char32_t code_point_at(const String& text, std::size_t offset);
/// Where the code point that holds this byte starts.
std::size_t start_of_character(const String& text, std::size_t offset);

bool occurs_at(const String& text, std::string_view pattern, std::size_t offset);
std::optional<std::size_t> find_first(const String& text, std::string_view pattern, std::size_t earliest = 0);
std::optional<std::size_t> find_last(const String& text, std::string_view pattern, std::size_t latest);

enum class TrimmedEnds { Start, End, Both };
String* trim(Heap& heap, String& text, TrimmedEnds ends, bool (*is_space)(char32_t));

}  // namespace lw
