// Words that take a URL, but for those that run what it names.
#include "stdlib/pjs/resource_words.hpp"

#include "runtime/host/browser.hpp"
#include "stdlib/js_values/json.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

Object* failure(Runtime& runtime, int status) {
  Object* result = js::make_object(runtime.heap);
  result->set(runtime, runtime.symbol("ok")->name(), false);
  result->set(runtime, runtime.symbol("status")->name(), UnifiedNumber{static_cast<double>(status)});
  return result;
}

Value content_of(Task& task, const Exchange& exchange) {
  Runtime& runtime = task.runtime;
  const js::Resource resource = resource_of(task, exchange);
  if (!resource.is_ok()) return failure(runtime, resource.reply.status);
  const std::string text = resource.text();
  // Servers give that type to replies that have no body, too.
  if (!resource.is_json || text.empty()) return runtime.string(text);
  return js::parse_json(runtime, text, fmt::format("Bad JSON in {}", exchange.request.url));
}

void go(Task& task, String* url) {
  if (Browser* browser = task.runtime.host.browser()) {
    browser->set(task, browser->window(task), "location", url);
  } else {
    task.runtime.host.write(Stream::Errors, fmt::format("go: {}\n", js::without_surrogates(url->view())));
  }
}

void emit_hget(Builder& code, Runtime& runtime) {
  emit_wait_for_resource(code, runtime);
  emit_native(code, runtime, "read",
              [](Task& task, Handle* exchange) { return content_of(task, *static_cast<Exchange*>(exchange)); });
}

}  // namespace

void emit_wait_for_resource(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "wait for resource", [](Task& task, String* url) {
    auto* exchange = task.heap().make<Exchange>(HttpRequest{.url = std::string(url->view())});
    if (js::takes_request(task.runtime.host, url->view())) return wait_for_reply(task, *exchange);
    task.runtime.events().set_timer(0, suspend(task, Value::of(exchange)));
  });
}

js::Resource resource_of(Task& task, const Exchange& exchange) {
  const std::string& url = exchange.request.url;
  return js::takes_request(task.runtime.host, url) ? js::resource_in(exchange.reply, url)
                                                   : js::read_resource(task.runtime.host, task.scope().folder(), url);
}

void add_resource_words(Vocabulary& words) {
  words.add_ir({"hget",
                "( url -- x )",
                "Read the text of a file, a web URL or a data URL, or its value if it is JSON. A failure gives an "
                "object with its status.",
                {"{no-such-file} hget log", "{ ok: false, status: 404 }"}},
               emit_hget);
  words.add({"go",
             "( url -- )",
             "Have the browser go to the URL, and go on. Elsewhere the URL is noted on standard error.",
             {"(: {next.html} go) :leave", ""}},
            [](Task& task, String* url) { go(task, url); });
}

}  // namespace lw::pjs
