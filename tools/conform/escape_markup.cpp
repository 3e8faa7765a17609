#include <fmt/core.h>

#include "core/text/utf8.hpp"
#include "tools/conform/reports.hpp"

namespace lw::conform {

std::string escape_markup(std::string_view text) {
  std::string escaped;
  utf8::for_each(utf8::repair(text), [&](char32_t character) {
    const auto code = static_cast<std::uint32_t>(character);
    if (std::u32string_view(U"<>&\"'").find(character) != std::u32string_view::npos) {
      escaped += fmt::format("&#{};", code);
    } else if ((code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF) {
      escaped += fmt::format("\\x{:02x}", code);
    } else {
      utf8::append(escaped, character);
    }
  });
  return escaped;
}

}  // namespace lw::conform
