// Every request here goes to a MockServer.
#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <cstdlib>
#include <map>

#include "runtime/host/http_client.hpp"
#include "stdlib/pjs/model_api.hpp"
#include "tests/support/command.hpp"
#include "tests/support/mock_server.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

using Catch::Contains;
using Request = MockServer::Request;

constexpr const char* secret = "sk-test-0123456789";

std::string typed(const std::string& type, const std::string& body) {
  return http_reply(200, body, "Content-Type: " + type + "\r\n");
}

std::string redirect(const std::string& place) { return http_reply(307, "", "Location: " + place + "\r\n"); }

std::string model_says(const std::string& text) {
  return http_reply(200, R"({"output": [{"type": "reasoning"}, {"type": "message", "content": [)"
                         R"({"type": "output_text", "text": ")" +
                             text + R"("}, {"type": "refusal"}, {"type": "output_text", "text": "!"}]}]})");
}

std::string site(const Request& request) {
  const std::map<std::string, std::string> pages = {
      {"/text", typed("text/plain", "hello")},
      {"/a%20b", typed("text/plain", "spaced")},
      {"/data", typed("Application/JSON; charset=utf-8", R"({"n": [1, 2]})")},
      {"/plain.json", typed("text/plain", "[1]")},
      {"/broken", typed("application/ld+json", "{")},
      {"/latin", typed("text/plain; charset=\"ISO-8859-1\"", "caf\xE9 \x80")},
      {"/meta", typed("text/html", "<meta charset=latin1>\xE9")},
      {"/wide", typed("text/plain", std::string("\xFF\xFEh\0\xE9\0", 6))},
      {"/damaged", typed("text/plain", "a\xFF")},
      {"/words", typed("text/plain", "(: dup *) :square")},
      {"/job", typed("text/plain", "log")},
      {"/moved", redirect("/text")},
      {"/circle", redirect("/circle")},
      {"/short", "HTTP/1.1 200 Mock\r\nContent-Length: 9\r\n\r\nabc"},
      {"/unsized", "HTTP/1.1 200 Mock\r\n\r\n" + std::string(100, 'x')},
      {"/silent", ""},
  };
  return pages.contains(request.path) ? pages.at(request.path) : http_reply(404, "no");
}

/// A server and a folder. The environment, which lw inherits, leads nowhere else.
struct Site {
  explicit Site(MockServer::Handler handler = site) : server(std::move(handler)) {
    // NOLINTBEGIN(concurrency-mt-unsafe): the server's thread never reads the environment
    for (const char* name : {"http_proxy", "https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"}) ::unsetenv(name);
    ::setenv("OPENAI_BASE_URL", (server.url() + "/v1/").c_str(), 1);
    ::unsetenv("OPENAI_API_KEY");
    // NOLINTEND(concurrency-mt-unsafe)
  }

  /// In the code, `URL` is the server's, and `DEAD` is one that refuses connections.
  [[nodiscard]] std::string with_urls(std::string code) const {
    for (std::size_t at = 0; (at = code.find("URL")) != std::string::npos;) code.replace(at, 3, server.url());
    for (std::size_t at = 0; (at = code.find("DEAD")) != std::string::npos;) code.replace(at, 4, server.refusing_url());
    return code;
  }
  /// The output, and then the errors.
  [[nodiscard]] std::string run(const std::string& dialect, const std::string& code, const char* flag = "-O0") const {
    const conform::Outcome outcome = folder.lw({flag, "-d", dialect, "-e", with_urls(code)});
    return outcome.output + outcome.errors;
  }
  /// The finished document, and then the errors. The environment has the secret key.
  [[nodiscard]] std::string page(const std::string& body, const std::string& flags = "") const {
    folder.write("page.html", with_urls(body) + "\n<script src=pjs.js></script>");
    const conform::Outcome outcome =
        folder.shell(fmt::format("OPENAI_API_KEY={} lw --html=- {} page.html", secret, flags));
    return outcome.output + outcome.errors;
  }

  MockServer server;
  Folder folder;
};

HttpReply reply_to(const HttpRequest& request) {
  HttpClient client({.certificates = "", .no_proxy = "*"});
  client.start(request);
  std::vector<HttpReply> replies;
  while (replies.empty()) replies = client.collect(1000);
  return replies.front();
}

}  // namespace

TEST_CASE("hget gives text, JSON by its type, or the status") {
  const Site web;
  const char* flag = GENERATE("-O0", "--optimise-after=0", "--gc-stress", "--virtual-time=0");
  CHECK(web.run("pjs", "7 {URL/text} hget log drop {URL/data} hget log drop {URL/plain.json} hget log drop log",
                flag) == "hello\n{ n: [ 1, 2 ] }\n[1]\n7\n");
  CHECK(web.run("pjs", "{URL/none} hget log {DEAD} hget log {URL/short} hget log {URL/moved} hget log", flag) ==
        "{ ok: false, status: 404 }\n{ ok: false, status: 0 }\n{ ok: false, status: 0 }\nhello\n");
  CHECK(web.run("pjs", "{URL/a b} hget log", flag) == "spaced\n");
  CHECK_THAT(web.run("pjs", "{URL/broken} hget", flag), Contains(web.with_urls("Bad JSON in URL/broken")));
}

TEST_CASE("A reply becomes valid UTF-8") {
  CHECK(Site().run("pjs", "{URL/latin} hget log {URL/meta} hget log {URL/wide} hget log {URL/damaged} hget log") ==
        "café €\n<meta charset=latin1>é\nhé\na\uFFFD\n");
}

TEST_CASE("vocab and fs run what a server gives, and vocab asks once") {
  const Site web;
  CHECK(web.run("pjs", "{URL/words} vocab {URL/words} vocab 3 square {URL/job} fs {first} log", "--gc-stress") ==
        "first\n9\n");
  CHECK(web.server.requests().size() == 2);
  CHECK_THAT(web.run("pjs", "{URL/none} vocab"), Contains(web.with_urls("Cannot read URL/none (status 404).")));
  CHECK_THAT(web.run("pjs", "{DEAD} fs"), Contains("the connection failed"));
}

TEST_CASE("fetch gives a response, or rejects at its own place") {
  const Site web;
  CHECK(web.run("oh", "wait 'URL/data fetch -json log 'URL/none fetch .status log", "--gc-stress") ==
        "{ n: [ 1, 2 ] }\n404\n");
  CHECK_THAT(web.run("oh", "'DEAD fetch"), Contains(":1:") && Contains("the connection failed"));
}

TEST_CASE("Tasks and timers run while a request is pending") {
  const Site web;
  const char* flag = GENERATE("-O0", "--virtual-time=1000");
  CHECK_THAT(web.run("pjs", "(: {URL/silent} hget log) & 30 wait {URL/text} hget log 10 wait stop-here", flag),
             Catch::StartsWith("hello\n") && Contains("stop-here"));
}

TEST_CASE("The virtual clock does not jump over a request") {
  CHECK(Site().run("pjs", "(: 60000 wait {late} log) & {URL/text} hget 5 wait log", "--virtual-time=60000") ==
        "hello\nlate\n");
}

TEST_CASE("Requests beyond those that may run at once wait their turn") {
  CHECK(Site().run("pjs", "(: drop (: {URL/text} hget log) &) 100 times") == repeat("hello\n", 100));
}

TEST_CASE("The REPL takes replies while it waits for a key, and Ctrl-C cancels a request") {
  const Site web;
  Terminal terminal(web.folder, {"-d", "pjs"});
  terminal.answer("> ", web.with_urls("{URL/text} hget log\n"));
  terminal.expect("hello");
  terminal.answer("> ", web.with_urls("(: (: {URL/silent} hget) &) 16 times 6 7 * log\n"));
  terminal.expect("\n42");
  terminal.answer("> ", "\x03");
  // Those took every place, so this one is sent only if they have gone.
  terminal.expect("\n");
  terminal.answer("> ", web.with_urls("{URL/text} hget log\n"));
  terminal.expect("hello");
  terminal.answer("> ", "\x04");
  CHECK(terminal.exit_status() == 0);
}

TEST_CASE("A request is held to its limits") {
  const Site web;
  const std::string url = web.server.url();
  CHECK(reply_to({.url = url + "/circle"}).failure == "there are more than 10 redirects");
  CHECK(web.server.requests().size() == 11);
  CHECK_THAT(reply_to({.url = url + "/silent", .max_total_ms = 50}).failure, Contains("time limit"));
  CHECK(reply_to({.url = url + "/text", .max_bytes = 5}).body == "hello");
  CHECK_THAT(reply_to({.url = url + "/text", .max_bytes = 4}).failure, Contains("larger than the limit"));
  CHECK_THAT(reply_to({.url = url + "/unsized", .max_bytes = 99}).failure, Contains("larger than the limit"));
  CHECK_THAT(reply_to({.url = url + "/a\nb"}).failure, Contains("control character"));
  CHECK_THAT(reply_to({.url = url, .headers = {{"A", "b\r\nC: d"}}}).failure, Contains("control character"));
}

TEST_CASE("A redirect cannot lead to a file") {
  const Folder folder;
  folder.write("private.txt", "private");
  const Site web([&](const Request&) { return redirect("file://" + (folder.path() / "private.txt").string()); });
  CHECK_THAT(reply_to({.url = web.server.url()}).failure, Contains("only http and https"));
}

TEST_CASE("A proxy is not asked for this machine") {
  const Site web;
  CHECK(web.folder.shell(web.with_urls("no_proxy= NO_PROXY= http_proxy=DEAD lw -d pjs -e '{URL/text} hget log'"))
            .output == "hello\n");
}

TEST_CASE("HTTPS needs a certificate that is trusted") {
  const Site web;
  REQUIRE(web.folder
              .shell("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=mock "
                     "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem && cat *.pem > identity")
              .status == 0);
  const MockServer secure(site, web.folder.path() / "identity");
  const std::string command = fmt::format("lw -d oh -e \"wait '{}/text fetch -text log\"", secure.url());
  CHECK(web.folder.shell("SSL_CERT_FILE=cert.pem " + command).output == "hello\n");
  CHECK_THAT(web.folder.shell(command).errors, Contains("certificate"));
  CHECK(secure.requests().size() == 1);
}

TEST_CASE("Without libcurl, or on a host with no network, the error says so") {
  try {
    const CurlLibrary absent("libabsent.so");
    FAIL("it was loaded");
  } catch (const Error& error) {
    CHECK_THAT(error.message, Contains("libabsent.so, which is not installed"));
  }
  const Site web;
  CHECK_THAT(run("pjs", web.with_urls("{URL/words} vocab")).error, Contains("there is no network here"));
  CHECK(web.server.requests().empty());
}

TEST_CASE("gen fills an element, and tells the model what has come before") {
  const Site web([](const Request&) { return model_says("<b>Tea</b>"); });
  const std::string html =
      web.page(R"(<p f="text prompt">Be calm.</p><h2 f="text gen">A title</h2><ul f="{Kinds} gen">)",
               GENERATE("-O0", "--gc-stress --optimise-after=0"));
  CHECK_THAT(html, Contains("<b>Tea</b>!</h2>") && Contains("data-pjsgenhash=\"llm_") && !Contains("Be calm."));
  const std::vector<Request> sent = web.server.requests();
  REQUIRE(sent.size() == 2);
  CHECK_THAT(sent[0].head, Catch::StartsWith("POST /v1/responses ") && Contains("Content-Type: application/json") &&
                               Contains(std::string("Authorization: Bearer ") + secret));
  CHECK_THAT(sent[0].body,
             Contains("<h2>") && Contains(R"(Be calm.","role":"system"})") &&
                 Contains(R"({"content":"A title","role":"user"}],"model":"gpt-4o-mini","stream":false})"));
  CHECK_THAT(sent[1].body, Contains("<li>") && Contains(R"(Be calm.\n\nRequest: A title\n\nAnswer: <b>Tea</b>!")"));
}

TEST_CASE("The cache name is a SHA-256") {
  CHECK(pjs::cache_name("a", "b", "c") == "llm_ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_CASE("gen asks for an image of the element's shape") {
  const Site web([](const Request& request) {
    const bool is_cat = request.body.find("cat") != std::string::npos;
    return http_reply(200, is_cat ? R"({"data": [{"b64_json": "QQ=="}]})" : R"({"data": [{"url": "dog.png"}]})");
  });
  CHECK_THAT(web.page(R"(<body openai-image-model=m><img width=100 height=20 f="{cat} gen">)"
                      R"(<img width=9 height=10 f="{dog} gen"><img f="{dog} gen">)"),
             Contains(R"(alt="cat" src="data:image/png;base64,QQ==")") && Contains(R"(alt="dog" src="dog.png")"));
  const std::vector<Request> sent = web.server.requests();
  REQUIRE(sent.size() == 3);
  CHECK(sent[0].path == "/v1/images/generations");
  CHECK(sent[0].body == R"({"model":"m","n":1,"prompt":"cat","size":"1536x1024"})");
  CHECK_THAT(sent[1].body, Contains("1024x1536"));
  CHECK_THAT(sent[2].body, Contains("1024x1024"));
}

TEST_CASE("gen retries a busy server, but not for ever") {
  SECTION("it recovers, though the virtual clock has stopped") {
    const Site web([tries = 0](const Request&) mutable {
      return ++tries == 3 ? model_says("done") : http_reply(tries == 1 ? 429 : 503, "");
    });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)", "--virtual-time=0"), Contains(">done!"));
  }
  SECTION("it gives up") {
    const Site web([](const Request&) { return http_reply(500, R"({"error": {"message": "Overloaded"}})"); });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains("status 500 after 4 tries: Overloaded."));
    CHECK(web.server.requests().size() == 4);
  }
}

TEST_CASE("gen refuses an answer of another shape") {
  const std::string body = GENERATE(as<std::string>(), "", "[]", R"({"output": [1, {"type": "message"}], "data": 1})",
                                    std::string(100'000, '[') + std::string(100'000, ']'));
  const Site web([&](const Request&) { return http_reply(200, body); });
  CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains("no output_text"));
  CHECK_THAT(web.page(R"(<img f="{x} gen">)"), Contains("no image"));
}

TEST_CASE("gen keeps its key secret") {
  SECTION("from an error that echoes it") {
    const Site web([](const Request&) {
      return http_reply(401, fmt::format(R"({{"error": {{"message": "Bad key {}"}}}})", secret));
    });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains("status 401: Bad key ***") && !Contains(secret));
    CHECK(web.server.requests().size() == 1);
    web.folder.write("own.html",
                     fmt::format(R"(<body openai-api-key={}><p f="{{x}} gen"><script src=pjs.js></script>)", secret));
    CHECK_THAT(web.folder.lw({"own.html"}).errors,
               Contains("own.html:1:51:") && Contains("status 401") && !Contains(secret));
  }
  SECTION("from an answer that echoes it") {
    const Site web([](const Request&) { return model_says(secret); });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains(">***!") && !Contains(secret));
  }
  SECTION("from another origin") {
    const MockServer other([](const Request&) { return model_says("far"); });
    const Site web([&](const Request&) { return redirect(other.url()); });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains(">far!"));
    CHECK_THAT(other.requests().at(0).head, !Contains(secret));
  }
  SECTION("from a base URL that the page names") {
    const Site web([](const Request&) { return model_says("near"); });
    CHECK_THAT(web.page(R"(<body openai-base-url="URL"><p f="{x} gen">)"), Contains("no API key"));
    CHECK_THAT(web.page(R"(<body openai-api-key=""><p f="{x} gen">)"), Contains("no API key"));
    CHECK(web.server.requests().empty());
    CHECK_THAT(web.page(R"(<body openai-base-url="URL" openai-api-key=a><p f="{x} gen">)"), Contains(">near!"));
    CHECK_THAT(web.server.requests().at(0).head, Contains("POST /responses ") && Contains("Bearer a\r"));
  }
}

}  // namespace lw::test
