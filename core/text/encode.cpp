#include "core/text/encode.hpp"

#include "core/text/decode.hpp"
#include "core/text/utf8.hpp"

namespace lw {
namespace {

constexpr std::string_view mark = "\uFEFF";

/// The first LF decides, since beside LFs a lone CR is data.
std::string_view line_end_of(std::string_view text) {
  const std::size_t first_lf = text.find('\n');
  if (first_lf == std::string_view::npos) return text.find('\r') == std::string_view::npos ? "\n" : "\r";
  return text.substr(0, first_lf).ends_with('\r') ? "\r\n" : "\n";
}

std::string to_utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  const auto add_unit = [&](char32_t unit) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  };
  utf8::for_each(text, [&](char32_t code_point) {
    if (code_point < 0x10000) return add_unit(code_point);
    add_unit(0xD800 + ((code_point - 0x10000) >> 10U));
    add_unit(0xDC00 + (code_point & 0x3FFU));
  });
  return bytes;
}

}  // namespace

std::string encode_like(std::string_view original, std::string_view text) {
  const bool is_big_endian = original.starts_with("\xFE\xFF");
  const bool is_utf16 = is_big_endian || original.starts_with("\xFF\xFE");
  const std::string_view line_end = line_end_of(decode_data(original));
  std::string result(is_utf16 || original.starts_with(mark) ? mark : "");
  for (const char& byte : text) result += byte == '\n' ? line_end : std::string_view(&byte, 1);
  return is_utf16 ? to_utf16(result, is_big_endian) : result;
}

}  // namespace lw
