// Every request here goes to a MockServer.
#include <catch2/catch.hpp>

#include "stdlib/pjs/model_api.hpp"
#include "stdlib/pjs/retry_policy.hpp"
#include "tests/support/site.hpp"

namespace lw::test {
namespace {

using Catch::Contains;
using Request = MockServer::Request;

constexpr const char* paragraph = R"(<p f="{x} gen">old</p>)";

std::string model_says(const std::string& text) {
  return http_reply(200, R"({"output": [{"type": "reasoning"}, {"type": "message", "content": [)"
                         R"({"type": "output_text", "text": ")" +
                             text + R"("}, {"type": "refusal"}, {"type": "output_text", "text": "!"}]}]})");
}

/// `more` is more members of the message, each with a comma after it.
std::string message(const std::string& text, const std::string& more = "") {
  return R"({"type": "message", )" + more + R"("content": [{"type": "output_text", "text": ")" + text + "\"}]}";
}

}  // namespace

TEST_CASE("gen fills an element, and tells the model what has come before") {
  const CallSite web([](const Request&) { return model_says("<b>Tea</b>"); });
  const std::string html =
      web.page(R"(<p f="text prompt">Be calm.</p><h2 f="text gen">A title</h2><ul f="{Kinds} gen">)",
               GENERATE("-O0", "--gc-stress --optimise-after=0"));
  CHECK_THAT(html, Contains("<b>Tea</b>!</h2>") && Contains("data-pjsgenhash=\"llm_") && !Contains("Be calm."));
  const std::vector<Request> sent = web.server.requests();
  REQUIRE(sent.size() == 2);
  CHECK_THAT(sent[0].head, Catch::StartsWith("POST /v1/responses ") && Contains("Content-Type: application/json") &&
                               Contains(std::string("Authorization: Bearer ") + secret));
  CHECK_THAT(
      sent[0].body,
      Contains("<h2>") && Contains(R"(Be calm.","role":"system"})") &&
          Contains(R"({"content":"A title","role":"user"}],"model":"gpt-4o-mini","store":false,"stream":false})"));
  CHECK_THAT(sent[1].body, Contains("<li>") && Contains(R"(Be calm.\n\nRequest: A title\n\nAnswer: <b>Tea</b>!")"));
}

TEST_CASE("The cache name is a SHA-256") {
  CHECK(pjs::cache_name("a", "b", "c") == "llm_ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_CASE("gen asks for an image of the element's shape") {
  const CallSite web([](const Request& request) {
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
    const CallSite web([tries = 0](const Request&) mutable {
      return ++tries == 3 ? model_says("done") : http_reply(tries == 1 ? 429 : 503, "");
    });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)", "--virtual-time=0"), Contains(">done!"));
  }
  SECTION("it gives up") {
    const CallSite web([](const Request&) { return http_reply(500, R"({"error": {"message": "Overloaded"}})"); });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains("status 500 after 4 tries: Overloaded."));
    CHECK(web.server.requests().size() == 4);
  }
}

TEST_CASE("gen refuses an answer of another shape") {
  const std::string body = GENERATE(as<std::string>(), "", "[]", R"({"output": [1, {"type": "message"}], "data": 1})",
                                    std::string(100'000, '[') + std::string(100'000, ']'));
  const CallSite web([&](const Request&) { return http_reply(200, body); });
  CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains("no output_text"));
  CHECK_THAT(web.page(R"(<img f="{x} gen">)"), Contains("no image"));
}

TEST_CASE("gen keeps its key secret") {
  SECTION("from an error that echoes it") {
    const CallSite web([](const Request&) {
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
    const CallSite web([](const Request&) { return model_says(secret); });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains(">***!") && !Contains(secret));
  }
  SECTION("from another origin") {
    const MockServer other([](const Request&) { return model_says("far"); });
    const CallSite web([&](const Request&) { return redirect(other.url()); });
    CHECK_THAT(web.page(R"(<p f="{x} gen">)"), Contains(">far!"));
    CHECK_THAT(other.requests().at(0).head, !Contains(secret));
  }
  SECTION("from a base URL that the page names") {
    const CallSite web([](const Request&) { return model_says("near"); });
    CHECK_THAT(web.page(R"(<body openai-base-url="URL"><p f="{x} gen">)"), Contains("no API key"));
    CHECK_THAT(web.page(R"(<body openai-api-key=""><p f="{x} gen">)"), Contains("no API key"));
    CHECK(web.server.requests().empty());
    CHECK_THAT(web.page(R"(<body openai-base-url="URL" openai-api-key=a><p f="{x} gen">)"), Contains(">near!"));
    CHECK_THAT(web.server.requests().at(0).head, Contains("POST /responses ") && Contains("Bearer a\r"));
  }
}

TEST_CASE("gen reports a failure in the server's own words") {
  const auto [status, body, words] = GENERATE(table<int, std::string, std::string>({
      {200,
       R"({"status": "incomplete", "incomplete_details": {"reason": "max_output_tokens"}, "output": [)" +
           message("Half") + "]}",
       "gave an incomplete answer: max_output_tokens."},
      {200, R"({"output": [)" + message("Half", R"("status": "incomplete",)") + "]}", "gave an incomplete answer."},
      {200, R"({"status": "failed", "error": {"message": "It broke"}, "output": [)" + message("Half") + "]}",
       "status is failed: It broke."},
      {200, R"({"status": "cancelled", "output": [)" + message("Half") + "]}", "status is cancelled."},
      {200, R"({"output": [{"type": "message", "content": [{"type": "refusal", "refusal": "Not that."}]}]})",
       "refused: Not that.\n"},
      {200, R"({"error": "No such model"})", "no output_text: No such model."},
      {403, "Not from\r\n  here\x1B\n", "status 403: Not from here"},
      {404, "<html><TITLE> Lost </TITLE><body>Half", "status 404: Lost."},
      {422, R"({"detail": "Too long"})", "status 422: Too long."},
      {400, R"([{"error": {"message": "Bad"}}])", "status 400: Bad."},
      {401, std::string("Who is ") + secret, "status 401: Who is ***."},
  }));
  const CallSite web([reply = http_reply(status, body)](const Request&) { return reply; });
  CHECK_THAT(web.page(paragraph), Contains(words) && !Contains("Half") && !Contains("\x1B"));
  CHECK(web.server.requests().size() == 1);
}

TEST_CASE("An answer has no commentary, and no fence round the whole of it") {
  const auto answer = [](const std::string& output) { return pjs::text_answer(R"({"output": [)" + output + "]}"); };
  CHECK(
      answer(message("Let me see.", R"("phase": "commentary",)") + "," + message("Tea", R"("phase": "final_answer",)"))
          .content == "Tea");
  CHECK_THAT(answer(message("Let me see.", R"("phase": "commentary",)")).fault, Contains("no output_text"));
  for (const char* fenced : {R"(```html\n<b>Tea</b>\n```)", R"(\n```\r\n<b>Tea</b>\r\n```\n)",
                             R"(~~~~\n<b>Tea</b>~~~~)", "```<b>Tea</b>```", R"(```<b>Tea</b>\n```)"}) {
    CHECK(answer(message(fenced)).content == "<b>Tea</b>");
  }
  CHECK(answer(message(R"(```\na\n```\nand\n```\nb\n```)")).content == "```\na\n```\nand\n```\nb\n```");
  for (const char* kept : {"```", "```a``` or ```b```", "Type ```a```", " ```a"}) {
    CHECK(answer(message(kept)).content == kept);
  }
}

TEST_CASE("gen tries again when the failure may pass, or when it is told to") {
  const auto [first, tries] = GENERATE(table<std::string, std::size_t>({
      {http_reply(408, ""), 2},
      {http_reply(409, ""), 2},
      {MockServer::hang_up, 2},
      {"HTTP/1.1 200 Mock\r\nContent-Length: 9\r\n\r\n{", 2},
      {http_reply(400, "", "X-Should-Retry: true\r\nRetry-After-Ms: 1\r\n"), 2},
      {http_reply(400, ""), 1},
      {http_reply(503, "", "x-should-retry: false\r\n"), 1},
      {http_reply(200, "{}", "x-should-retry: true\r\n"), 1},
  }));
  const CallSite web([next = first](const Request&) mutable { return std::exchange(next, model_says("done")); });
  CHECK_THAT(web.page(paragraph), Contains(tries == 2 ? ">done!" : "gen failed"));
  CHECK(web.server.requests().size() == tries);
}

TEST_CASE("A server may say how long to pause") {
  const auto pause = [](const HttpHeaders& headers) {
    constexpr double now_ms = 784'111'770'000;  // Sun, 06 Nov 1994 08:49:30 GMT
    return pjs::requested_pause_ms({.headers = headers}, now_ms).value_or(-1);
  };
  CHECK(pause({{"retry-after", "3"}, {"retry-after-ms", "12.5"}}) == 12.5);
  CHECK(pause({{"retry-after", "1.5"}, {"retry-after-ms", "soon"}}) == 1500);
  CHECK(pause({{"retry-after", "0"}}) == 0);
  CHECK(pause({{"retry-after", "Sun, 06 Nov 1994 08:49:37 GMT"}}) == 7000);
  CHECK(pause({{"retry-after", "Sat, 01 Jan 1994 00:00:00 GMT"}}) == 0);
  for (const char* unclear : {"", "-1", "1.2.3", "Sun, 06 Now 1994 08:49:37 GMT", "Sun, 06 Nov 19x4 08:49:37 GMT"}) {
    CHECK(pause({{"retry-after", unclear}}) == -1);
  }
}

}  // namespace lw::test
