#include "stdlib/plorth/characters.hpp"

#include <algorithm>
#include <span>
#include <string_view>

#include "stdlib/unicode.hpp"

namespace lw::plorth {
namespace {

struct Range {
  char32_t first;
  char32_t last;
};

bool is_in(std::span<const Range> ranges, char32_t character) {
  const auto range = std::find_if(ranges.begin(), ranges.end(), [&](Range each) { return character <= each.last; });
  return range != ranges.end() && character >= range->first;
}

constexpr Range white_space[] = {{0x09, 0x0D},     {0x20, 0x20},     {0x85, 0x85},     {0xA0, 0xA0},
                                 {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200A}, {0x2028, 0x2029},
                                 {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};

constexpr Range controls[] = {{0x00, 0x1F}, {0x7F, 0x9F}};

constexpr Range formats[] = {{0xAD, 0xAD},     {0x600, 0x603},   {0x6DD, 0x6DD},   {0x70F, 0x70F},
                             {0x17B4, 0x17B5}, {0x200B, 0x200F}, {0x202A, 0x202E}, {0x2060, 0x2063},
                             {0x206A, 0x206F}, {0xE000, 0xF8FF}, {0xFEFF, 0xFEFF}, {0xFFF9, 0xFFFB}};

constexpr Range convertible[] = {{0x41, 0xB4},   {0xB6, 0x17F},  {0x200, 0x217}, {0x401, 0x40C},  {0x40E, 0x44F},
                                 {0x451, 0x45C}, {0x45E, 0x47F}, {0x531, 0x586}, {0xFF21, 0xFF5A}};

}  // namespace

bool is_valid_code_point(std::int64_t code_point) {
  constexpr Range excluded[] = {{0xD800, 0xDFFF}, {0xFDD0, 0xFDEF}};
  return code_point >= 0 && code_point <= 0x10FFFF && (code_point & 0xFFFE) != 0xFFFE &&
         !is_in(excluded, static_cast<char32_t>(code_point));
}

bool is_white_space(char32_t character) {
  const bool is_plain = character > 0x20 && character < 0x85;
  return !is_plain && is_in(white_space, character);
}

bool is_symbol_character(char32_t character) {
  return std::u32string_view(U"()[]{}:;,").find(character) == std::u32string_view::npos && !is_white_space(character) &&
         !is_in(controls, character);
}

bool is_invisible(char32_t character) { return is_in(controls, character) || is_in(formats, character); }

char32_t raise_case(char32_t character) {
  if (character < 0x80) return unicode::to_upper_case(character);
  return is_in(convertible, character) ? unicode::to_upper_case(character) : character;
}

char32_t lower_case(char32_t character) {
  if (character < 0x80) return unicode::to_lower_case(character);
  const bool is_georgian_capital = character >= 0x10A0 && character <= 0x10C5;
  if (is_georgian_capital) return character + 48;
  return is_in(convertible, character) ? unicode::to_lower_case(character) : character;
}

}  // namespace lw::plorth
