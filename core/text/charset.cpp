#include "core/text/charset.hpp"

#include <algorithm>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"

namespace lw {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::string_view label_in(std::string_view meta_tag) {
  constexpr std::string_view key = "charset";
  const std::size_t start = meta_tag.find(key);
  if (start == nowhere) return {};
  // Inside another attribute's value, it counts only as part of an HTTP header.
  const std::string_view before = meta_tag.substr(0, start);
  const bool is_in_value =
      std::count(before.begin(), before.end(), '"') % 2 != 0 || std::count(before.begin(), before.end(), '\'') % 2 != 0;
  if (is_in_value && meta_tag.find("http-equiv") == nowhere) return {};
  const std::string_view assignment = trim(meta_tag.substr(start + key.size()));
  if (!assignment.starts_with('=')) return {};
  const std::string_view value = trim(assignment.substr(1), " \t\r\n\"'");
  return value.substr(0, value.find_first_of(" \t\r\n\"';/"));
}

}  // namespace

std::string declared_charset(std::string_view page) {
  const std::string lower = ascii_lower(page);
  for (std::size_t at = 0; (at = lower.find('<', at)) != nowhere;) {
    const std::string_view rest = std::string_view(lower).substr(at);
    if (rest.starts_with("<!--")) {
      at = lower.find("-->", at);
    } else if (rest.starts_with("<script")) {
      at = lower.find("</script", at);
    } else if (rest.starts_with("<meta")) {
      const std::string_view tag = rest.substr(0, rest.find('>'));
      if (const std::string_view label = label_in(tag); !label.empty()) return std::string(label);
      at += tag.size();
    } else {
      ++at;
    }
  }
  return "";
}

bool is_windows_1252(std::string_view label) {
  constexpr std::string_view labels[] = {"windows-1252", "cp1252",          "x-cp1252",      "iso-8859-1", "iso8859-1",
                                         "iso88591",     "iso_8859-1",      "latin1",        "latin-1",    "l1",
                                         "cp819",        "ibm819",          "csisolatin1",   "iso-ir-100", "ascii",
                                         "us-ascii",     "iso_8859-1:1987", "ansi_x3.4-1968"};
  return std::find(std::begin(labels), std::end(labels), label) != std::end(labels);
}

std::string from_windows_1252(std::string_view bytes) {
  // Every other byte is its own code point.
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 32);
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    utf8::append(text, code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code);
  }
  return text;
}

}  // namespace lw
