#include <catch2/catch.hpp>

#include "tests/support/command.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

conform::Outcome run_page(const std::string& page, std::vector<std::string> flags = {}) {
  const Folder folder;
  folder.write("page.html", page);
  flags.insert(flags.begin(), "page.html");
  return folder.lw(flags);
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(big_endian ? unit & 0xFFU : unit >> 8U);
  }
  return bytes;
}

}  // namespace

TEST_CASE("A page reads the same however it was saved") {
  const std::string page = GENERATE(
      as<std::string>{}, "<p f='text log'>é€</p>", "\xEF\xBB\xBF<meta charset=latin1><p f='text log'>é€</p>",
      "<meta charset='Windows-1252'>\r\n<p f='text log'>\xE9\x80</p>",
      "<META http-equiv=Content-Type content=\"text/html; charset=ISO-8859-1\">\r<p f='text log'>\xE9\x80</p>",
      "<!-- <meta charset=koi8-r> --><meta charset = latin1 /><p f='text log'>\xE9\x80</p>",
      utf16(u"\uFEFF<meta charset=utf-16><p f='text log'>é€</p>", false), utf16(u"\uFEFF<p f='text log'>é€</p>", true));
  const conform::Outcome outcome = run_page(page, {"--html=-"});
  CHECK_THAT(outcome.output, Catch::StartsWith("é€\n") && Contains(">é€</p>"));
  CHECK_THAT(outcome.output, !Contains("latin1") && !Contains("1252") && !Contains("8859") && !Contains("utf-16"));
}

TEST_CASE("Only a declaration changes a page's encoding") {
  CHECK(run_page("<meta name=about content='charset=latin1'><p f='text log'>é</p>").output == "é\n");
  CHECK_THAT(run_page("<p>\n\xE9</p>").errors, Contains("page.html:2:1") && Contains("Windows-1252"));
  CHECK_THAT(run_page("<meta charset=koi8-r>\xE9").errors, Contains("koi8-r"));
}

TEST_CASE("An error gives its place in the page's file") {
  const auto [page, place] = GENERATE(table<std::string, std::string>({
      {"<p>é</p><script type='text/f'>1 oops</script>", "page.html:1:33: "},
      {"<p>\r\n<script type='text/f'>\r\n\r  oops</script>", "page.html:4:3: "},
      {"<meta charset=latin1>\n\xE9<oh>oops</oh>", "page.html:2:6: "},
      {"\n\n<p f='oops'>", "page.html:3:"},
  }));
  const conform::Outcome outcome = run_page(page, {"--html=-"});
  CHECK(outcome.status == 1);
  CHECK(outcome.output.empty());
  CHECK_THAT(outcome.errors, Catch::StartsWith(place) && Contains("oops"));
}

TEST_CASE("A program's text stays text") {
  const std::string expected = "<p title=\"&quot;&amp;lt;\">&lt;b&gt;&amp;amp;</p>";
  CHECK_THAT(Folder().lw({"-d", "pjs", "--html=-"}, R"(<p> {"&lt;} @=title {<b>&amp;} </p>.)").output,
             Contains(expected));
  CHECK_THAT(Folder().lw({"-d", "oh", "--html=-"}, R"((p -title "\"&lt;" "<b>&amp;") dom to-body)").output,
             Contains(expected));
}

TEST_CASE("--svg writes the first picture as XML") {
  const conform::Outcome outcome = run_page(
      "<svg viewbox='0 0 1 1' xmlns=x f&='' a:b=c><!-- -- --><a:b>gone</a:b><use xlink:href='#a' id='<\n\"'/>"
      "<text>&nbsp;&amp;&#1;</text><foreignObject><p>a<br>b</p></foreignObject></svg><svg id=second></svg>",
      {"--svg=-"});
  CHECK(outcome.output ==
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" viewBox=\"0 0 1 1\">"
        "<use xlink:href=\"#a\" id=\"&lt;&#10;&quot;\"/><text>\u00A0&amp;\uFFFD</text>"
        "<foreignObject><p xmlns=\"http://www.w3.org/1999/xhtml\">a<br/>b</p></foreignObject></svg>\n");
}

TEST_CASE("--svg spells the names in an oh drawing as SVG does") {
  const std::string page =
      R"(<oh>(svg -viewBox "0 0 9 9" (linearGradient #g) (foreignObject (p "x"))) dom to-body</oh>)";
  CHECK_THAT(run_page(page, {"--svg=-"}).output,
             Contains(R"( viewBox="0 0 9 9"><linearGradient id="g"/><foreignObject>)"
                      R"(<p xmlns="http://www.w3.org/1999/xhtml">x</p></foreignObject></svg>)"));
}

TEST_CASE("A file's extension may be in upper case") {
  const Folder folder;
  const std::string name = GENERATE(as<std::string>{}, "A.OH", "A.PJS");
  folder.write(name, "1 log");
  CHECK(folder.lw({name}).output == "1\n");
}

TEST_CASE("A document that cannot be written is an error") {
  const auto [flag, message] = GENERATE(table<std::string, std::string>({
      {"--html=absent/out.html", "Cannot write absent/out.html"},
      {"--html=/dev/full", "Cannot write /dev/full"},
      {"--svg=out.svg", "no svg element"},
  }));
  const conform::Outcome outcome = run_page("<p>", {flag});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains(message));
}

TEST_CASE("--fire takes an event, perhaps a value, and a selector") {
  const std::string page = "<p><input value=old f='(: drop .value log) ~oninput (: {key} get1 log) ~onkeyup'>";
  CHECK(run_page(page, {"--fire=input p input", "--fire=keyup== input", "--fire=input=\"a b\" p > input",
                        "--fire=input= input"})
            .output == "old\n=\na b\n\n");
  CHECK(run_page(page, {"--fire=click"}).status == 64);
  CHECK(run_page(page, {"--fire=input=1"}).status == 64);
  CHECK_THAT(run_page(page, {"--fire=click p["}).errors, Contains("selector") && Contains("p["));
}

TEST_CASE("A click flips a checkbox in oh, unless it is prevented, but not in PJS") {
  const std::string box = "<oh>(input -type checkbox @input (1 log) @change (2 log) @click (event.target.checked log ";
  CHECK(run_page(box + ")) dom to-body</oh>", {"--fire=click input"}).output == "true\n1\n2\n");
  CHECK(
      run_page(box + "event ~preventDefault)) dom to-body</oh>", {"--fire=click input", "--fire=click input"}).output ==
      "true\ntrue\n");
  CHECK(run_page("<input type=checkbox f='(: .checked log) ~onclick'>", {"--fire=click input"}).output == "false\n");
}

TEST_CASE("A page can be checked, listed and explored") {
  const Folder folder;
  folder.write("lib.oh", ": greet 'hello log ;");
  folder.write("both.HTM", "<p id=a f='{pjs} log'></p><oh src=lib.oh>greet</oh>");
  CHECK(folder.lw({"both.HTM"}).output == "hello\npjs\n");
  const conform::Outcome checked = folder.lw({"-c", "both.HTM"});
  CHECK(checked.output + checked.errors == "Syntax OK.\n");
  CHECK_THAT(folder.lw({"ir", "both.HTM"}).output, Contains("greet") && Contains("{pjs} log"));
  CHECK_THAT(folder.lw({"-i", "-d", "pjs", "both.HTM"}, "{#a} sel .tagName log\n").output, Catch::EndsWith("P\n"));
  CHECK_THAT(run_page("\n<p f&='(1'>", {"-c"}).errors, Catch::StartsWith("page.html:2:"));
}

TEST_CASE("A suite compares bodies by their tags and text") {
  const auto [body, status] = GENERATE(table<std::string, int>({
      {"<P hidden  id='a'>\n  &eacute; &#60;\n</p><script>1 <b></script>", 0},
      {"<p id=b hidden>é &lt;</p>", 1},
      {"<p id=a hidden>é &lt;", 1},
      {"", 1},
  }));
  const Folder folder;
  folder.write("a.cases", "=== a\n== page\n<p id=a hidden>é   &lt;</p>\n== body\n" + body);
  const conform::Outcome outcome = folder.lw({"conform", "a.cases"});
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.output, Contains(status == 0 ? "page" : "the body differs"));
}

TEST_CASE("--record writes the body that the events leave") {
  const std::string suite =
      "=== a\n== page\n<body openai-api-key=kept><p>0</p><script type=text/f>{p} sel (: 1 <=>) ~onclick</script>\n== "
      "fire\nclick p\n";
  const Folder folder;
  folder.write("a.cases", suite);
  CHECK(folder.lw({"conform", "--record", "a.cases"}).status == 0);
  CHECK(folder.read("a.cases") == suite + "== stdout\n== body\n<p>1</p>\n");
}

TEST_CASE("A member that only a browser has says so") {
  const auto [page, member] = GENERATE(table<std::string, std::string>({
      {"<oh>body.offset-width</oh>", "property `offsetWidth'"},
      {"<oh>0 body.scroll-top!</oh>", "property `scrollTop'"},
      {"<oh>body ~scrollIntoView</oh>", "method `scrollIntoView'"},
      {"<oh>'a=b document.cookie!</oh>", "property `cookie'"},
      {"<oh>(p @click (event.client-x)) dom ~click</oh>", "property `clientX'"},
      {"<oh>(p @click (true event.cancel-bubble!)) dom ~click</oh>", "property `cancelBubble'"},
      {"<oh>body 'click { } (signal 1) object 3 list ~~addEventListener</oh>", "option `signal'"},
      {"<p f=.offsetWidth>", "property `offsetWidth'"},
      {"<body f='(: {clientX} get1) ~onclick'>", "property `clientX'"},
  }));
  const conform::Outcome outcome = run_page(page, {"--fire=click body"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains(member + " exists only in a browser"));
}

TEST_CASE("No line of a page is shown with its API key") {
  const std::string body =
      GENERATE(as<std::string>{}, "<body openai-api-key=hush-hush>",
               "<body OPENAI-API-KEY = 'hush-hush'><!-- hush-hush -->", "<body openai-api-key=\"hush\">",
               "<body f='{hush-hush} @=openai-api-key'>", "<!-- sk-hush0123456789abcdefgh -->");
  const Folder folder;
  folder.write("wrong.html", body + "<p f=oops>");
  folder.write("unfinished.html", body + "<p f='(1'>");
  folder.write("latin.html", body + "\xE9");
  for (const std::vector<std::string>& command : std::vector<std::vector<std::string>>{
           {"wrong.html"}, {"-c", "unfinished.html"}, {"latin.html"}, {"debug", "wrong.html"}}) {
    const conform::Outcome outcome = folder.lw(command, "continue\n");
    CHECK_THAT(outcome.output + outcome.errors, Contains("****") && !Contains("hush"));
  }
  CHECK_THAT(folder.lw({"wrong.html"}).errors, Catch::StartsWith("wrong.html:1:" + std::to_string(body.size() + 6)));
}

TEST_CASE("A program still has the API key that its errors hide") {
  const Folder folder;
  folder.write("a.pjs", "{hush-hush} @=openai-api-key @openai-api-key log oops");
  const conform::Outcome outcome = folder.lw({"a.pjs"});
  CHECK(outcome.output == "hush-hush\n");
  CHECK_THAT(outcome.errors, Contains("{*********} @=openai-api-key") && !Contains("hush"));
  CHECK_THAT(folder.lw({"ir", "a.pjs"}).output, Contains("{*********} @=openai-api-key"));
}

TEST_CASE("A written document has no API key") {
  const Folder folder;
  folder.write("page.html",
               "<body openai-api-key=hush-hush f='@openai-api-key {text} sel .=textContent'><svg><text></text></svg>"
               "<p class=sk-folding-cube-spinner>from-the-environment");
  const conform::Outcome outcome =
      folder.shell("OPENAI_API_KEY=from-the-environment lw page.html --html=- --svg=a.svg");
  CHECK_THAT(outcome.output, Contains("openai-api-key=\"***\"") && Contains("<text>***</text>") &&
                                 Contains("<p class=\"sk-folding-cube-spinner\">***</p>"));
  CHECK_THAT(folder.read("a.svg").value_or(""), Contains("<text>***</text>"));
}

}  // namespace lw::test
