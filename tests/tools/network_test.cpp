// Every request here goes to a MockServer.
#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <future>
#include <map>

#include "runtime/host/native/http_client.hpp"
#include "tests/support/run.hpp"
#include "tests/support/site.hpp"

namespace lw::test {
namespace {

using Catch::Contains;
using Request = MockServer::Request;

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
      {"/many-headers", http_reply(200, "", repeat("A: " + std::string(1000, 'b') + "\r\n", 270))},
      {"/caf%C3%A9?q=caf%C3%A9%20%27", typed("text/plain", "found")},
      {"/to-accent", redirect("a/../café?q=café '#top", 302)},
      {"/mislabelled", typed("application/json; charset=ISO-8859-1", R"(["é"])")},
      {"/mislabelled-text", typed("text/plain; charset=utf-16", R"(["é"])")},
      {"/not-wide", typed("text/html", "<meta charset=\"utf-16\">é")},
      {"/two-types", typed("application/json\r\nContent-Type: text/plain; x=\"a,b;\"; charset=latin1", "\xE9")},
      {"/empty", typed("application/json", "")},
      {"/no-content", "HTTP/1.1 204 Mock\r\nContent-Type: application/json\r\n\r\n"},
      {"/untyped", http_reply(200, "[1]")},
      {"/to-untyped", http_reply(302, "x", "Location: untyped\r\nContent-Type: application/json\r\n")},
      {"/endless-redirect", "HTTP/1.1 301 Mock\r\nLocation: /text\r\nContent-Length: 9\r\n\r\n"},
      {"/odd-encoding", http_reply(200, "plain", "Content-Encoding: UTF-8\r\n")},
      {"/deflated", http_reply(200, std::string("x\x9C+IM\x04\0\x02\x8A\x01;", 11), "Content-Encoding: deflate\r\n")},
      {"/not-gzip", http_reply(200, "plain text", "Content-Encoding: gzip\r\n")},
      {"/half-head", "HTTP/1.1 200 Mock\r\nA: b\r\n"},
      {"/headed",
       "HTTP/1.1 103 Early\r\nEarly: 1\r\n\r\nHTTP/1.1 201 All Made\r\nX-B: 1\r\nSet-Cookie: a\r\nx-b: \xE9\r\n"
       "Set-Cookie: b\r\nTransfer-Encoding: chunked\r\n\r\n0\r\nLate: 1\r\n\r\n"},
      {"/to-headed", redirect("/headed#part")},
  };
  return pages.contains(request.path) ? pages.at(request.path) : http_reply(404, "no");
}

HttpReply reply_to(const HttpRequest& request) {
  HttpClient client({.certificates = "", .no_proxy = "*"});
  client.start(request);
  std::vector<HttpReply> replies;
  while (replies.empty()) replies = client.collect(1000);
  return replies.front();
}

}  // namespace

TEST_CASE("hget gives text, JSON by its type, or the status") {
  const CallSite web(site);
  const char* flag = GENERATE("-O0", "--optimise-after=0", "--gc-stress", "--virtual-time=0");
  CHECK(web.run("pjs", "7 {URL/text} hget log drop {URL/data} hget log drop {URL/plain.json} hget log drop log",
                flag) == "hello\n{ n: [ 1, 2 ] }\n[1]\n7\n");
  CHECK(web.run("pjs", "{URL/none} hget log {DEAD} hget log {URL/short} hget log {URL/moved} hget log", flag) ==
        "{ ok: false, status: 404 }\n{ ok: false, status: 0 }\n{ ok: false, status: 0 }\nhello\n");
  CHECK(web.run("pjs", "{URL/a b} hget log", flag) == "spaced\n");
  CHECK_THAT(web.run("pjs", "{URL/broken} hget", flag), Contains(web.with_urls("Bad JSON in URL/broken")));
}

TEST_CASE("A reply becomes valid UTF-8") {
  CHECK(CallSite(site).run("pjs",
                           "{URL/latin} hget log {URL/meta} hget log {URL/wide} hget log {URL/damaged} hget log") ==
        "café €\n<meta charset=latin1>é\nhé\na\uFFFD\n");
}

TEST_CASE("A URL is escaped before it is sent, and so is a redirect's") {
  CHECK(CallSite(site).run("pjs", "{URL/café?q=café '#top} hget log { URL/to-accent} hget log") == "found\nfound\n");
}

TEST_CASE("A label that cannot be true is not believed") {
  const CallSite web(site);
  CHECK(web.run("pjs", "{URL/mislabelled} hget log {URL/not-wide} hget log {URL/two-types} hget log") ==
        "[ 'é' ]\n<meta charset=\"utf-16\">é\né\n");
  CHECK(web.run("oh", "wait 'URL/mislabelled-text fetch -json log") == "[ 'é' ]\n");
  CHECK(web.run("pjs", "{URL/empty} hget log {URL/no-content} hget log {end} log") == "\n\nend\n");
}

TEST_CASE("A known encoding is undone, and an unknown one passes through") {
  const CallSite web(site);
  CHECK(reply_to({.url = web.with_urls("URL/deflated")}).body == "tea");
  CHECK(reply_to({.url = web.with_urls("URL/odd-encoding")}).body == "plain");
  CHECK(reply_to({.url = web.with_urls("URL/not-gzip")}).status == 0);
}

TEST_CASE("Only five statuses redirect, and only two of them repeat a POST") {
  const int status = GENERATE(300, 301, 302, 303, 304, 305, 306, 307, 308);
  const CallSite web(
      [&](const Request& request) { return request.path == "/" ? redirect("/text", status) : site(request); });
  const HttpReply reply = reply_to({.url = web.server.url(), .body = "tea", .headers = {{"Content-Type", "a/b"}}});
  const bool stays = status == 300 || (status >= 304 && status <= 306);
  CHECK(reply.status == (stays ? status : 200));
  CHECK(reply.was_redirected == !stays);
  const Request last = web.server.requests().back();
  const bool is_post = stays || status >= 307;
  CHECK_THAT(last.head, Catch::StartsWith(is_post ? "POST" : "GET"));
  CHECK(last.body == (is_post ? "tea" : ""));
  CHECK((last.head.find("Content-Type") != std::string::npos) == is_post);
}

TEST_CASE("Nothing of a redirect stays in the reply") {
  CHECK(CallSite(site).run("pjs", "{URL/to-untyped} hget log {URL/endless-redirect} hget log") == "[1]\nhello\n");
}

TEST_CASE("A dropped connection is told from other failures") {
  const CallSite web(site);
  CHECK(reply_to({.url = web.with_urls("URL/short")}).was_dropped);
  CHECK(reply_to({.url = web.with_urls("URL/half-head")}).was_dropped);
  CHECK_FALSE(reply_to({.url = web.with_urls("DEAD")}).was_dropped);
}

TEST_CASE("A response has the status text, URL and headers of the last reply") {
  const CallSite web(site);
  const auto ask = [&](const std::string& code) {
    return web.run("oh", "wait 'URL/to-headed fetch " + code, "--gc-stress");
  };
  CHECK(ask("dup .statusText log dup .redirected log .url log") == web.with_urls("All Made\ntrue\nURL/headed\n"));
  CHECK(ask(".headers dup (X-B) --get log dup (early) --get log dup (late) --has log -getSetCookie log") ==
        "1, é\nnull\nfalse\n[ 'a', 'b' ]\n");
  CHECK(ask(".headers -keys -join log") == "set-cookie,set-cookie,transfer-encoding,x-b\n");
  CHECK(ask(".headers 1 list window.Array swap --from .3 log") == "[ 'x-b', '1, é' ]\n");
  CHECK_THAT(ask(".headers (a b) --set"), Contains("cannot be changed"));
  CHECK_THAT(ask(".headers -get"), Contains("needs the name of a header"));
  CHECK_THAT(ask(GENERATE(as<std::string>(), "-blob", "-arrayBuffer", ".body", ".headers -forEach")),
             Contains("only in a browser"));
}

TEST_CASE("A file's response has them too") {
  const CallSite web(site);
  web.folder.write("a.json", "[1]");
  CHECK(web.run("oh", "wait 'a.json fetch dup .statusText log dup .url log .headers -values log") ==
        "OK\na.json\n[ '3', 'application/json' ]\n");
  CHECK(web.run("oh", "wait 'a.json%00 fetch .statusText log") == "Not Found\n");
}

TEST_CASE("The time for which the program is away does not count against a request") {
  constexpr int limit_ms = 3000;
  std::promise<void> is_back;
  const CallSite web([&, back = is_back.get_future().share()](const Request& request) {
    back.wait();
    return site(request);
  });
  HttpClient client({.certificates = "", .no_proxy = "*"});
  client.start({.url = web.with_urls("URL/moved"), .max_connect_ms = limit_ms, .max_total_ms = limit_ms});
  std::vector<HttpReply> replies = client.collect(0);
  std::this_thread::sleep_for(std::chrono::milliseconds(limit_ms + 1));
  is_back.set_value();
  while (replies.empty()) replies = client.collect(1000);
  CHECK(replies.front().body == "hello");
}

TEST_CASE("vocab and fs run what a server gives, and vocab asks once") {
  const CallSite web(site);
  CHECK(web.run("pjs", "{URL/words} vocab {URL/words} vocab 3 square {URL/job} fs {first} log", "--gc-stress") ==
        "first\n9\n");
  CHECK(web.server.requests().size() == 2);
  CHECK_THAT(web.run("pjs", "{URL/none} vocab"), Contains(web.with_urls("Cannot read URL/none (status 404).")));
  CHECK_THAT(web.run("pjs", "{DEAD} fs"), Contains("the connection failed"));
}

TEST_CASE("fetch gives a response, or rejects at its own place") {
  const CallSite web(site);
  CHECK(web.run("oh", "wait 'URL/data fetch -json log 'URL/none fetch .status log", "--gc-stress") ==
        "{ n: [ 1, 2 ] }\n404\n");
  CHECK_THAT(web.run("oh", "'DEAD fetch"), Contains(":1:") && Contains("the connection failed"));
}

TEST_CASE("Tasks and timers run while a request is pending") {
  const CallSite web(site);
  const char* flag = GENERATE("-O0", "--virtual-time=1000");
  CHECK_THAT(web.run("pjs", "(: {URL/silent} hget log) & 30 wait {URL/text} hget log 10 wait stop-here", flag),
             Catch::StartsWith("hello\n") && Contains("stop-here"));
}

TEST_CASE("The virtual clock does not jump over a request") {
  CHECK(CallSite(site).run("pjs", "(: 60000 wait {late} log) & {URL/text} hget 5 wait log", "--virtual-time=60000") ==
        "hello\nlate\n");
}

TEST_CASE("Requests beyond those that may run at once wait their turn") {
  CHECK(CallSite(site).run("pjs", "(: drop (: {URL/text} hget log) &) 100 times") == repeat("hello\n", 100));
}

TEST_CASE("The REPL takes replies while it waits for a key, and Ctrl-C cancels a request") {
  const CallSite web(site);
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
  const CallSite web(site);
  const std::string url = web.server.url();
  CHECK(reply_to({.url = url + "/circle"}).failure == "there are more than 10 redirects");
  CHECK(web.server.requests().size() == 11);
  CHECK_THAT(reply_to({.url = url + "/silent", .max_total_ms = 50}).failure, Contains("time limit"));
  CHECK(reply_to({.url = url + "/text", .max_bytes = 5}).body == "hello");
  CHECK_THAT(reply_to({.url = url + "/text", .max_bytes = 4}).failure, Contains("larger than the limit"));
  CHECK_THAT(reply_to({.url = url + "/unsized", .max_bytes = 99}).failure, Contains("larger than the limit"));
  CHECK_THAT(reply_to({.url = url + "/many-headers"}).failure, Contains("headers are larger"));
  CHECK_THAT(reply_to({.url = url, .headers = {{"A", "b\r\nC: d"}}}).failure, Contains("control character"));
}

TEST_CASE("A redirect cannot lead to a file") {
  const Folder folder;
  folder.write("private.txt", "private");
  const CallSite web([&](const Request&) { return redirect("file://" + (folder.path() / "private.txt").string()); });
  CHECK_THAT(reply_to({.url = web.server.url()}).failure, Contains("only http and https"));
}

TEST_CASE("A proxy is not asked for this machine") {
  const CallSite web(site);
  CHECK(web.folder.shell(web.with_urls("no_proxy= NO_PROXY= http_proxy=DEAD lw -d pjs -e '{URL/text} hget log'"))
            .output == "hello\n");
}

TEST_CASE("HTTPS needs a certificate that is trusted") {
  const CallSite web(site);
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
  const CallSite web(site);
  CHECK_THAT(run("pjs", web.with_urls("{URL/words} vocab")).error, Contains("there is no network here"));
  CHECK(web.server.requests().empty());
}

}  // namespace lw::test
