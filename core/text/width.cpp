#include "core/text/width.hpp"

#include <algorithm>

#include "core/text/utf8.hpp"

#ifdef __EMSCRIPTEN__
#include <cwchar>
#else
#include <utf8proc.h>
#endif

namespace lw {

std::size_t display_width(char32_t code_point) {
  if (code_point == '\t') return 1;  // At least.
#ifdef __EMSCRIPTEN__
  // Unlike glibc's, this wcwidth needs no locale, and its table is far smaller than utf8proc's.
  const int width = ::wcwidth(static_cast<wchar_t>(code_point));
#else
  const int width = ::utf8proc_charwidth(static_cast<utf8proc_int32_t>(code_point));
#endif
  return static_cast<std::size_t>(std::max(width, 0));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  utf8::for_each(text, [&](char32_t code_point) { width += display_width(code_point); });
  return width;
}

std::string_view fit_to_width(std::string_view text, std::size_t width) {
  for (std::size_t offset = 0, used = 0; offset < text.size();) {
    const std::size_t start = offset;
    used += display_width(utf8::decode(text, offset));
    if (used > width) return text.substr(0, start);
  }
  return text;
}

}  // namespace lw
