#include "stdlib/js_values/fetch.hpp"

#include "core/text/decode.hpp"
#include "runtime/events/promise.hpp"
#include "runtime/host/browser.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/js_values/json.hpp"
#include "stdlib/js_values/missing_members.hpp"
#include "stdlib/js_values/resources.hpp"
#include "stdlib/js_values/response_headers.hpp"

namespace lw::js {
namespace {

void reject_with_text(Task& task, Promise& promise, const std::string& text, Span cause = {}) {
  promise.reject(task, task.runtime.string(text), text, cause);
}

class Response final : public HostObject {
 public:
  Response(Resource resource, HostObject& headers) : resource_(std::move(resource)), headers_(headers) {}

  std::optional<Value> get(Task& task, std::string_view name) override {
    const HttpReply& reply = resource_.reply;
    if (name == "ok") return resource_.is_ok();
    if (name == "status") return UnifiedNumber{static_cast<double>(reply.status)};
    if (name == "statusText") return task.runtime.string(decode_data(reply.status_text));
    if (name == "url") return task.runtime.string(reply.url);
    if (name == "redirected") return reply.was_redirected;
    if (name == "headers") return Value::of(&headers_);
    explain_missing_member(task.runtime.host, "Response", name);
    return std::nullopt;
  }

  std::optional<Value> call(Task& task, std::string_view name, std::span<const Value> /*arguments*/) override {
    if (name != "text" && name != "json") return std::nullopt;
    Runtime& runtime = task.runtime;
    auto* promise = runtime.heap.make<Promise>();
    try {
      promise->resolve(runtime, name == "text"
                                    ? runtime.string(resource_.text())
                                    : parse_json(runtime, decode_data(resource_.reply.body), resource_.name));
    } catch (const Error& error) {
      if (!error.can_be_caught()) throw;
      reject_with_text(task, *promise, error.message);
    }
    return Value::of(promise);
  }

  [[nodiscard]] std::string describe() const override { return "[object Response]"; }
  [[nodiscard]] std::size_t outside_bytes() const override {
    return resource_.reply.body.size() + resource_.reply.url.size() + resource_.name.size();
  }
  void trace(Tracer& tracer) override { tracer.mark(&headers_); }

 private:
  Resource resource_;
  HostObject& headers_;
};

void settle(Task& task, Promise& promise, std::string_view url, Resource resource, Span caller) {
  if (resource.reply.status == 0) {
    return reject_with_text(task, promise, fmt::format("Cannot fetch {}: {}.", url, resource.reply.failure), caller);
  }
  Heap& heap = task.heap();
  heap.charge(resource.reply.body.size());
  HostObject& headers = *make_headers(heap, std::move(resource.reply.headers));
  promise.resolve(task.runtime, Value::of(heap.make<Response>(std::move(resource), headers)));
}

class Fetching final : public ReplyJob {
 public:
  Fetching(Promise& promise, std::string_view url, Span caller) : promise_(promise), url_(url), caller_(caller) {}

  void run(Task& task) override { settle(task, promise_, url_, resource_in(std::move(reply), url_), caller_.span()); }
  void trace(Tracer& tracer) override { tracer.mark(&promise_); }

 private:
  Promise& promise_;
  std::string url_;
  Place caller_;
};

}  // namespace

Value fetch(Task& task, std::string_view folder, std::string_view url) {
  if (Browser* browser = task.runtime.host.browser()) {
    const Value address = task.runtime.string(url);
    return browser->call(task, browser->window(task), "fetch", {&address, 1}).value_or(Undefined{});
  }
  auto* promise = task.heap().make<Promise>();
  if (is_web_url(url)) {
    task.runtime.events().send({.url = std::string(url)},
                               task.heap().make<Fetching>(*promise, url, current_span(task)));
  } else {
    settle(task, *promise, url, read_resource(task.runtime.host, folder, url), current_span(task));
  }
  return Value::of(promise);
}

}  // namespace lw::js
