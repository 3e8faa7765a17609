#include "stdlib/unicode.hpp"

#include <utf8proc.h>

namespace lw::unicode {
namespace {

utf8proc_int32_t to_library(char32_t code_point) { return static_cast<utf8proc_int32_t>(code_point); }

}  // namespace

bool is_upper_case(char32_t code_point) { return utf8proc_category(to_library(code_point)) == UTF8PROC_CATEGORY_LU; }
bool is_lower_case(char32_t code_point) { return utf8proc_category(to_library(code_point)) == UTF8PROC_CATEGORY_LL; }

char32_t to_upper_case(char32_t code_point) {
  // utf8proc gives the capital sharp s, which Unicode's mapping does not.
  return code_point == U'ß' ? code_point : static_cast<char32_t>(utf8proc_toupper(to_library(code_point)));
}

char32_t to_lower_case(char32_t code_point) { return static_cast<char32_t>(utf8proc_tolower(to_library(code_point))); }

}  // namespace lw::unicode
