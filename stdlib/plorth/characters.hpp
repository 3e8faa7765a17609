// Plorth's own classes of characters, which are narrower than Unicode's.
#pragma once

#include <cstdint>

namespace lw::plorth {

bool is_valid_code_point(std::int64_t code_point);
bool is_white_space(char32_t character);
bool is_symbol_character(char32_t character);
/// Whether `>source` writes it as `\uXXXX`.
bool is_invisible(char32_t character);

char32_t raise_case(char32_t character);
char32_t lower_case(char32_t character);

}  // namespace lw::plorth
