#include "core/text/decode.hpp"

#include <catch2/catch.hpp>

#include "core/report.hpp"
#include "core/text/utf8.hpp"

namespace lw {
namespace {

using namespace std::string_literals;

std::string rejection(const std::string& bytes) {
  try {
    decode_source("file", bytes);
  } catch (const Error& error) {
    return report(error);
  }
  return "";
}

}  // namespace

TEST_CASE("Each way of saving a file gives the same text") {
  const std::string bytes =
      GENERATE("a\né😀"s, "\xEF\xBB\xBF"s + "a\r\né😀", "a\ré😀"s, "\xFF\xFE"s + "a\0\r\0\n\0\xE9\0\x3D\xD8\x00\xDE"s,
               "\xFE\xFF\0a\0\n\0\xE9\xD8\x3D\xDE\x00"s);
  CHECK(decode_source("file", bytes)->text() == "a\né😀");
}

TEST_CASE("Another encoding is named, with the line") {
  CHECK_THAT(rejection("ok\ncaf\xE9"), Catch::StartsWith("file:2:4:") && Catch::Contains("Windows-1252"));
  CHECK_THAT(rejection("a\0b\0c\0"s), Catch::Contains("without a byte-order mark"));
  CHECK_THAT(rejection("\xFF\xFE\x3D\xD8"), Catch::Contains("damaged UTF-16"));
  CHECK(decode_source("file", "caf\xE9", TextForm::Bytes)->text() == "caf\xE9");
}

TEST_CASE("Only the shortest form of a real code point is UTF-8") {
  CHECK(utf8::is_valid("\x7F\xC2\x80\xE0\xA0\x80\xF4\x8F\xBF\xBF"));
  const std::string bad = GENERATE("\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\x80", "\xE2\x82");
  CHECK_FALSE(utf8::is_valid(bad));
}

}  // namespace lw
