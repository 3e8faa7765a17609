#include <catch2/catch.hpp>

#include "core/limits.hpp"
#include "runtime/document/inline_styles.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

struct Page {
  explicit Page(std::string markup, Options options = {}) : machine("plorth", std::move(options)) {
    machine.runtime.open_page(Source::make("page.html", std::move(markup)));
  }

  Document& document() { return machine.runtime.document(); }
  DomNode& body() { return *document().body(); }
  DomNode& find(std::string_view selector) { return *document().root().query(selector, 1).at(0); }
  std::size_t count(std::string_view selector) { return document().root().query(selector).size(); }
  std::string ids(std::string_view selector) {
    std::string text;
    for (const DomNode* element : body().query(selector)) text += element->attribute("id").value_or("?");
    return text;
  }
  DomNode& add(DomNode& parent, std::string_view name, bool is_svg = false) {
    parent.insert(*document().make_element(name, is_svg));
    return *parent.last_child();
  }

  Machine machine;
};

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return (error.place ? error.place.describe() + " " : "") + error.message;
  }
  return "";
}

std::string place_of(const SourcePtr& source, std::string_view word) {
  const std::size_t begin = source->text().find(word);
  const Place place(source->span(begin, begin + word.size()));
  return place.describe() + " " + std::string(place.span().text());
}

struct Action final : Listener {
  explicit Action(std::function<void(Event&)> action) : act(std::move(action)) {}
  void handle(Task& /*task*/, Event& event) override { act(event); }
  std::function<void(Event&)> act;
};

using Pairs = std::initializer_list<std::pair<const char*, const char*>>;

}  // namespace

TEST_CASE("Markup is read and written as the standard says") {
  CHECK(Page("<!doctype HTML><title>a&b</title>x").document().root().outer_html() ==
        "<!DOCTYPE html><html><head><title>a&amp;b</title></head><body>x</body></html>");
  for (const auto& [markup, written] : Pairs{
           {"<P>a<p B=1 b=2 c='\"<'>&nbsp;<br/><!--c-->", R"(<p>a</p><p b="1" c="&quot;&lt;">&nbsp;<br><!--c--></p>)"},
           {"<table><td>1</table>", "<table><tbody><tr><td>1</td></tr></tbody></table>"},
           {"</><My-Tag\n>x</my-tag>", "<my-tag>x</my-tag>"},
           {"<svg viewbox=1><clippath/><a xlink:href=b /></svg>",
            R"(<svg viewBox="1"><clipPath></clipPath><a xlink:href="b"></a></svg>)"},
           {"<script>a<b && '</p>'</script>", "<script>a<b && '</p>'</script>"},
           {"<template><td>1</template>", "<template><td>1</td></template>"}}) {
    CHECK(Page(std::string("<body>") + markup).body().inner_html() == written);
  }
}

TEST_CASE("What a template or a noscript holds is not in the tree") {
  Page page("<noscript><p>a &amp; b</p></noscript><template><p>c</p></template>");
  CHECK(page.count("p") == 0);
  CHECK(page.document().head()->clone(true)->inner_html() ==
        "<noscript><p>a &amp; b</p></noscript><template><p>c</p></template>");
}

TEST_CASE("A fragment is read in its element's context") {
  Page page("<table><tr></table><svg></svg><textarea></textarea><p>");
  page.find("tr").set_inner_html("<td>1<td>2");
  page.find("td").set_outer_html("<th>0");
  CHECK(page.find("tr").inner_html() == "<th>0</th><td>2</td>");
  page.find("svg").set_inner_html("<circle/><lineargradient/>");
  CHECK(page.find("circle + linearGradient").is_svg());
  page.find("textarea").set_inner_html("<b>&lt;");
  CHECK(page.find("textarea").value() == "<b><");
  page.find("p").set_outer_html("");
  CHECK(page.count("p") == 0);
}

TEST_CASE("A program's text never becomes markup") {
  Page page("");
  for (const char* name : {"", "a b", "a>", "a/", "a=\"", "<a"}) {
    CHECK_THAT(error_of([&] { page.document().make_element(name); }), Catch::StartsWith("Invalid element name"));
    CHECK_THAT(error_of([&] { page.body().set_attribute(name, ""); }), Catch::StartsWith("Invalid attribute name"));
  }
  const char* outer = GENERATE("div", "svg", "select", "textarea", "noscript", "xmp");
  const char* inner = GENERATE("p", "script", "style", "noscript", "title");
  DomNode& holder = page.add(page.add(page.body(), outer), inner);
  for (const char* piece :
       {"<img></xmp></textarea></select></noscript></title><img></STY", "LE ><img></script><img>", "<!--<script>"}) {
    holder.insert(*page.document().make_text(piece));
  }
  page.add(page.body(), "hr");
  Page reread(page.document().root().outer_html());
  CHECK(reread.count("img") == 0);
  CHECK(reread.count("hr") == 1);
}

TEST_CASE("A node cannot be put inside itself") {
  Page page("<p><b><i>");
  CHECK(error_of([&] { page.find("i").insert(page.find("p")); }) == "A node cannot be put inside itself.");
  CHECK(error_of([&] { page.find("i").insert(page.find("i")); }) == "A node cannot be put inside itself.");
  page.body().insert(page.find("i"), &page.find("p"));
  CHECK(page.body().inner_html() == "<i></i><p><b></b></p>");
}

TEST_CASE("Selectors match") {
  Page page(
      "<div id=a class='x  y:z'><p id=b lang=en-GB>t</p><i id=c></i><p id=d title='one two'></p></div>"
      "<fieldset id=e disabled><legend id=f><input id=g type=CheckBox checked></legend><input id=h></fieldset>");
  for (const auto& [selector, ids] : Pairs{{"P", "bd"},
                                           {" #d , .x ", "ad"},
                                           {".y\\:z, #\\62 ", "ab"},
                                           {"div>*", "bcd"},
                                           {"p + i, i ~ p", "cd"},
                                           {"html #e input", "gh"},
                                           {"[lang|=en], [title~=\"two\"]", "bd"},
                                           {"[title^=on][title$='wo'][title*='e t']", "d"},
                                           {"[title^=''], [lang=EN-gb]", ""},
                                           {"[ lang = EN-gb i ], [type=checkbox]", "bg"},
                                           {"div :first-child", "b"},
                                           {":only-child", "g"},
                                           {"div :only-of-type", "c"},
                                           {"div :last-of-type", "cd"},
                                           {"div :nth-child(odd)", "bd"},
                                           {"div :nth-child(even)", "c"},
                                           {"div :nth-child( -n + 2 )", "bc"},
                                           {"div :nth-child(2n-1)", "bd"},
                                           {"div :nth-last-child(3)", "b"},
                                           {"p:nth-of-type(2)", "d"},
                                           {"p:nth-last-of-type(n+2)", "b"},
                                           {"div :not(i, :empty)", "b"},
                                           {":is(i, legend)", "cf"},
                                           {":checked", "g"},
                                           {":disabled", "eh"},
                                           {":scope > *", "ae"},
                                           {":root > * > div", "a"}}) {
    INFO(selector);
    CHECK(page.ids(selector) == ids);
  }
  for (const std::string bad :
       {"", "p >", "> p", "p,", "#1", "[a=]", "[a='b]", ":nth-child(x)", ":not()", ":nope", "p)"}) {
    CHECK(error_of([&] { page.count(bad); }) == "Invalid selector '" + bad + "'.");
  }
  CHECK(page.count(repeat(":not(", 255) + "*" + repeat(")", 255)) == 0);
  CHECK_THAT(error_of([&] { page.count(repeat(":not(", 100000)); }), Catch::StartsWith("Invalid selector"));
}

TEST_CASE("Controls follow their markup until they are set") {
  Page page(
      "<input value=a><textarea>\nb</textarea><select><option disabled>c<option> d  e <option value=f>g</select>"
      "<input id=1 type=radio name=r checked><input id=2 type=radio name=r checked>"
      "<form><input id=3 type=radio name=r checked></form>");
  const std::string before = page.body().inner_html();
  CHECK(page.find("input").value() + page.find("textarea").value() + page.find("select").value() == "abd e");
  CHECK(page.ids("input:checked") == "23");
  page.find("[id='1']").set_checked(true);
  CHECK(page.ids("input:checked") == "13");
  page.find("input").set_value("new");
  CHECK(page.find("input").value() == "new");
  page.find("select").set_value("f");
  CHECK(page.find("option:checked").text_content() == "g");
  page.find("select").set_value("none");
  CHECK(page.count("option:checked") == 0);
  CHECK(page.body().inner_html() == before);
}

TEST_CASE("Styles keep their place in the attribute") {
  Page page("<p style='COLOR:red;background:url(a;b)'>");
  set_style(page.find("p"), "marginTop", "2px");
  set_style(page.find("p"), "color", "blue");
  CHECK(page.find("p").attribute("style") == "color: blue; background: url(a;b); margin-top: 2px;");
  set_style(page.body(), "color", "");
  CHECK_FALSE(page.body().attribute("style"));
}

TEST_CASE("An event bubbles on a fixed path, whatever its listeners do") {
  Page page("<div><p>", {.collection = Collection::AfterEveryAllocation});
  Runtime& runtime = page.machine.runtime;
  std::string log;
  const auto listen = [&](std::string_view selector, const std::function<void(Event&)>& action) {
    Listener* listener = runtime.heap.make<Action>([&log, action](Event& event) {
      log += event.current_target->name() + " ";
      action(event);
    });
    page.find(selector).add_listener("click", listener);
    return listener;
  };
  const Listener* removed = nullptr;
  listen("p", [&](Event& event) {
    event.target.remove_listener("click", removed);
    event.target.parent()->remove();
    event.target.remove();
    runtime.collect();
  });
  removed = listen("p", [](Event& /*event*/) {});
  listen("div", [](Event& /*event*/) {});
  listen("body", [](Event& event) { event.is_stopped = true; });
  listen("html", [](Event& /*event*/) {});
  const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
  page.find("p").dispatch(*task, *runtime.heap.make<Event>("click", page.find("p")));
  CHECK(log == "p div body ");
}

TEST_CASE("Code in a page has its places in the page's file") {
  Page page(
      "<script>\r\n a &amp;\r\n é one</script>\n<p f = \"&quot;&amp;amp;&#10; a&b two &lt;\" g=three>\n<oh>&eacute; "
      "</b>four</oh>");
  CHECK(place_of(page.find("script").text_as_source(), "one") == "page.html:3:4 one");
  CHECK(place_of(page.find("p").attribute_as_source("f"), "two") == "page.html:4:34 two");
  CHECK(place_of(page.find("p").attribute_as_source("f"), "<") == "page.html:4:38 &lt;");
  CHECK(place_of(page.find("p").attribute_as_source("g"), "three") == "page.html:4:46 three");
  CHECK(place_of(page.find("oh").text_as_source(), "four") == "page.html:5:18 four");
}

TEST_CASE("Markup may nest only so deep") {
  const std::size_t allowed = max_nesting - 2;  // Inside html and body.
  CHECK(Page(repeat("<div>", allowed)).count("div") == allowed);
  for (const std::size_t depth : {allowed + 1, std::size_t{1000000}}) {
    CHECK(error_of([&] { Page(repeat("<div>\n", depth)); }) ==
          "page.html:999:1 Nesting is deeper than the limit of 1000 levels.");
  }
  const std::string tags = GENERATE("<b>x", "<table><td>", "<svg>", "<template>", "<ul><li>");
  CHECK_THAT(error_of([&] { Page("").body().set_inner_html(repeat(tags, 200000)); }), Catch::StartsWith("Nesting"));
}

TEST_CASE("Markup that trips gumbo does not end the process") {
  CHECK_THAT(error_of([] { Page("<table><svg><desc><![CDATA[y]]></html>x"); }),
             Catch::Equals("page.html:1:1 The markup is too tangled to read.") || Catch::Equals(""));
}

// With quadratic work anywhere, this would not end.
TEST_CASE("A program may build a very wide or a very deep tree") {
  constexpr std::size_t size = 100000;
  const bool is_deep = GENERATE(false, true);
  Page page("");
  DomNode* parent = &page.body();
  for (std::size_t i = 0; i < size; ++i) {
    DomNode* element = page.document().make_element("b");
    element->set_text_content("x");
    parent->insert(*element);
    if (is_deep) parent = element;
  }
  page.machine.runtime.collect();
  CHECK(page.count("i b b, i ~ b ~ b") == 0);
  CHECK(page.count("b:nth-last-of-type(odd)") == (is_deep ? size : size / 2));
  CHECK(page.body().clone(true)->inner_html().size() == size * 8);
}

TEST_CASE("Nodes count towards the memory limit, until they are dropped") {
  Page page("", {.limits = {.memory_bytes = 8U << 20U}});
  const std::string text(1U << 20U, 'x');
  const auto add_text = [&](int count) {
    for (int i = 0; i < count; ++i) page.add(page.body(), "p").set_attribute("title", text);
  };
  CHECK_THAT(error_of([&] { add_text(9); }), Catch::StartsWith("Out of memory"));
  page.body().set_text_content("");
  page.machine.runtime.collect();
  CHECK(error_of([&] { add_text(4); }).empty());
  CHECK_THAT(error_of([&] { page.body().set_inner_html(repeat("<br>", 100000)); }), Catch::StartsWith("Out of memory"));
}

}  // namespace lw::test
