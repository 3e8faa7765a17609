// stdlib/unicode.hpp, from the browser's tables.
#include "stdlib/unicode.hpp"

#include "tools/web/host/javascript.hpp"

namespace lw::unicode {
namespace {

constexpr char32_t first_beyond_ascii = 0x80;
constexpr char32_t case_bit = 0x20;

template <class Answer>
Answer ask(const char* question, char32_t code_point) {
  return web::bridge(question, static_cast<unsigned>(code_point)).as<Answer>();
}

}  // namespace

bool is_upper_case(char32_t code_point) {
  if (code_point < first_beyond_ascii) return code_point >= 'A' && code_point <= 'Z';
  return ask<bool>("isUpperCase", code_point);
}

bool is_lower_case(char32_t code_point) {
  if (code_point < first_beyond_ascii) return code_point >= 'a' && code_point <= 'z';
  return ask<bool>("isLowerCase", code_point);
}

char32_t to_upper_case(char32_t code_point) {
  if (code_point < first_beyond_ascii) return is_lower_case(code_point) ? code_point ^ case_bit : code_point;
  return ask<unsigned>("toUpperCase", code_point);
}

char32_t to_lower_case(char32_t code_point) {
  if (code_point < first_beyond_ascii) return is_upper_case(code_point) ? code_point ^ case_bit : code_point;
  return ask<unsigned>("toLowerCase", code_point);
}

std::string full_upper_case(std::string_view text) {
  return web::text_of(web::call_js(web::js_text(text), "toUpperCase"));
}

std::string full_lower_case(std::string_view text) {
  return web::text_of(web::call_js(web::js_text(text), "toLowerCase"));
}

}  // namespace lw::unicode
