// What the Unicode tables say about letter case.
#pragma once

#include <string>
#include <string_view>

namespace lw::unicode {

bool is_upper_case(char32_t code_point);
bool is_lower_case(char32_t code_point);

// The simple, one-to-one mappings.
char32_t to_upper_case(char32_t code_point);
char32_t to_lower_case(char32_t code_point);

// The full mappings, which JavaScript uses: `ß` becomes `SS`, and a `Σ` that ends a word becomes `ς`.
std::string full_upper_case(std::string_view text);
std::string full_lower_case(std::string_view text);

}  // namespace lw::unicode
