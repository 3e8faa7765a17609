#include "core/text/decode.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text/api_keys.hpp"
#include "core/text/charset.hpp"
#include "core/text/utf8.hpp"

namespace lw {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::string_view little_endian_mark = "\xFF\xFE";
constexpr std::string_view big_endian_mark = "\xFE\xFF";

/// Half a surrogate pair, or half a unit, comes out as bytes that are not UTF-8.
std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit_at = [&](std::size_t offset) -> char32_t {
    const char32_t first = static_cast<unsigned char>(bytes[offset]);
    const char32_t second = static_cast<unsigned char>(bytes[offset + 1]);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  std::string text;
  for (std::size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    char32_t code_point = unit_at(offset);
    if (code_point >> 10U == 0x36 && offset + 3 < bytes.size() && unit_at(offset + 2) >> 10U == 0x37) {
      offset += 2;
      code_point = 0x10000 + ((code_point & 0x3FFU) << 10U | (unit_at(offset) & 0x3FFU));
    }
    utf8::append(text, code_point);
  }
  if (bytes.size() % 2 != 0) text += '\xFF';
  return text;
}

/// A lone CR ends lines only in HTML, or in a file without LF. Elsewhere it may be data, as in a string.
void unify_line_ends(std::string& text, bool every_cr_ends_a_line) {
  if (text.find('\r') == std::string::npos) return;
  const bool has_lf = text.find('\n') != std::string::npos;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i];
  }
  text.resize(kept);
  if (every_cr_ends_a_line || !has_lf) std::replace(text.begin(), text.end(), '\r', '\n');
}

/// Mostly-ASCII text in UTF-16 has a zero in every second byte.
bool looks_like_utf16(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 64);
  return start.size() >= 4 &&
         static_cast<std::size_t>(std::count(start.begin(), start.end(), '\0')) * 5 >= start.size() * 2;
}

[[noreturn]] void reject(const std::string& name, std::string_view text, std::size_t offset, std::string_view guess) {
  const SourcePtr source = with_api_keys_hidden(Source::make(name, utf8::repair(text)));
  throw Error{ErrorKind::Syntax, source->span(offset, offset + 1),
              fmt::format("This file is not UTF-8. It is likely {}.", guess)}
      .with_hint("save the file as UTF-8");
}

SourcePtr decode(std::string name, std::string bytes, TextForm form, bool is_page) {
  std::string charset;
  const bool is_utf16 = bytes.starts_with(little_endian_mark) || bytes.starts_with(big_endian_mark);
  if (is_utf16) {
    bytes = from_utf16(std::string_view(bytes).substr(2), bytes.starts_with(big_endian_mark));
  } else if (bytes.starts_with(utf8_mark)) {
    bytes.erase(0, utf8_mark.size());
  } else if (is_page) {
    charset = declared_charset(bytes);
    if (is_windows_1252(charset)) bytes = from_windows_1252(bytes);
  }
  unify_line_ends(bytes, is_page);

  if (looks_like_utf16(bytes)) {
    reject(name, "", 0, is_utf16 ? "UTF-32" : "UTF-16 or UTF-32 without a byte-order mark");
  }
  if (form == TextForm::Bytes) return Source::make(std::move(name), std::move(bytes), ColumnUnit::Byte);
  if (const std::size_t valid = utf8::valid_prefix(bytes); valid < bytes.size()) {
    if (!charset.empty() && !charset.starts_with("utf")) reject(name, bytes, valid, charset);
    reject(name, bytes, valid, is_utf16 ? "damaged UTF-16" : "Windows-1252 or Latin-1");
  }
  return with_api_keys_hidden(Source::make(std::move(name), std::move(bytes)));
}

}  // namespace

SourcePtr decode_source(std::string name, std::string bytes, TextForm form) {
  return decode(std::move(name), std::move(bytes), form, false);
}

SourcePtr decode_page(std::string name, std::string bytes) {
  return decode(std::move(name), std::move(bytes), TextForm::Unicode, true);
}

std::string decode_data(std::string_view bytes, std::string_view charset) {
  if (bytes.starts_with(utf8_mark)) return utf8::repair(bytes.substr(utf8_mark.size()));
  if (bytes.starts_with(little_endian_mark) || bytes.starts_with(big_endian_mark)) {
    return utf8::repair(from_utf16(bytes.substr(2), bytes.starts_with(big_endian_mark)));
  }
  if (charset.starts_with("utf-16")) return utf8::repair(from_utf16(bytes, charset == "utf-16be"));
  return is_windows_1252(charset) ? from_windows_1252(bytes) : utf8::repair(bytes);
}

}  // namespace lw
