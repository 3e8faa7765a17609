// The expected URLs are those that Node.js 20 gives. Nothing here is sent.
#include "runtime/host/native/http_url.hpp"

#include <catch2/catch.hpp>

#include "core/error.hpp"

namespace lw::test {

TEST_CASE("A URL is read as fetch reads it") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"http://h/find?q=café", "http://h/find?q=caf%C3%A9"},
      {"HTTP://H:80", "http://h/"},
      {"https://h:443/é/😀", "https://h/%C3%A9/%F0%9F%98%80"},
      {" http://h/a\tb\nc d ", "http://h/abc%20d"},
      {"http://h/\"<>`{}|^[]'?\"<>`{}|^[]'\\#x", "http://h/%22%3C%3E%60%7B%7D|^[]'?%22%3C%3E`{}|^[]%27\\"},
      {"http://h/%41%zz%?%20%", "http://h/%41%zz%?%20%"},
      {"http://h/\x01\x7F", "http://h/%01%7F"},
      {"http:\\\\h\\a\\..\\b", "http://h/b"},
      {"http:h/a", "http://h/a"},
      {"http://h/a/./b/%2E%2e/../../c/.", "http://h/c/"},
      {"http://h//a//", "http://h//a//"},
      {"http://h?q", "http://h/?q"},
      {"http://h:08080/", "http://h:8080/"},
      {"http://h:/", "http://h/"},
      {"http://0x7F.1/", "http://127.0.0.1/"},
      {"http://[0:0::1]:81/", "http://[::1]:81/"},
      {"http://Café.%74est/", "http://xn--caf-dma.test/"},
      {"http://faß.test/", "http://xn--fa-hia.test/"},
      {"http://a b:c@d@h/", "http://a%20b:c%40d@h/"},
      {"http://h/\xED\xA0\xBC", "http://h/%EF%BF%BD"},
  }));
  CHECK(HttpUrl::parse(text).text_with_credentials() == expected);
}

TEST_CASE("A relative URL starts from its base") {
  const HttpUrl base = HttpUrl::parse("http://base/a/b?q");
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"", "http://base/a/b?q"},
      {"#x", "http://base/a/b?q"},
      {"?r", "http://base/a/b?r"},
      {"c", "http://base/a/c"},
      {"../../c", "http://base/c"},
      {"/c?é", "http://base/c?%C3%A9"},
      {"//other", "http://other/"},
      {"http:c", "http://base/a/c"},
      {"https:c", "https://c/"},
      {"./a:b", "http://base/a/a:b"},
  }));
  CHECK(HttpUrl::parse(text, &base).text() == expected);
}

TEST_CASE("A malformed URL is refused") {
  const char* text = GENERATE("http://", "http://h:65536", "http://h:x", "http://a b/", "http://[::1", "http://[x]",
                              "http://1.2.3.256", "http://a%00b", "http://u@", "/a", "file:///a");
  CHECK_THROWS_AS(HttpUrl::parse(text), Error);
}

}  // namespace lw::test
