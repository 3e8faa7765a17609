// What the Unicode tables say about a code point.
#pragma once

namespace lw::unicode {

bool is_upper_case(char32_t code_point);
bool is_lower_case(char32_t code_point);

// The simple, one-to-one mappings.
char32_t to_upper_case(char32_t code_point);
char32_t to_lower_case(char32_t code_point);

}  // namespace lw::unicode
