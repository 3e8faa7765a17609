#include "stdlib/js/resources.hpp"

#include <charconv>

#include "core/text/ascii_case.hpp"
#include "core/text/charset.hpp"
#include "core/text/decode.hpp"
#include "core/text/split.hpp"
#include "runtime/backtrace.hpp"
#include "runtime/events/promise.hpp"
#include "runtime/host/browser.hpp"
#include "stdlib/js/json.hpp"

namespace lw::js {
namespace {

/// Without the query and the fragment, and with escapes such as `%20` decoded.
std::string path_of(std::string_view url) {
  url = url.substr(0, url.find_first_of("?#"));
  std::string path;
  for (std::size_t i = 0; i < url.size(); ++i) {
    unsigned byte = 0;
    const char* digits = url.data() + i + 1;
    const bool is_escape = url[i] == '%' && i + 2 < url.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 && byte != 0;
    path += is_escape ? static_cast<char>(byte) : url[i];
    if (is_escape) i += 2;
  }
  return path;
}

/// The parts of a header such as `text/html; charset=utf-8`, in lower case.
struct ContentType {
  explicit ContentType(std::string_view header) {
    constexpr std::string_view charset_key = "charset=";
    const std::string lower = ascii_lower(header);
    const std::vector<std::string_view> parts = split(lower, ';');
    media = trim(parts.front());
    for (const std::string_view part : parts) {
      if (trim(part).starts_with(charset_key)) charset = trim(trim(part).substr(charset_key.size()), "\"' ");
    }
  }

  std::string media;
  std::string charset;
};

void reject_with_text(Task& task, Promise& promise, const std::string& text, Span cause = {}) {
  promise.reject(task, task.runtime.string(text), text, cause);
}

class Response final : public HostObject {
 public:
  explicit Response(Resource resource) : resource_(std::move(resource)) {}

  std::optional<Value> get(Task& /*task*/, std::string_view name) override {
    if (name == "ok") return resource_.is_ok();
    if (name == "status") return Float{static_cast<double>(resource_.status)};
    return std::nullopt;
  }

  std::optional<Value> call(Task& task, std::string_view name, std::span<const Value> /*arguments*/) override {
    if (name != "text" && name != "json") return std::nullopt;
    Runtime& runtime = task.runtime;
    auto* promise = runtime.heap.make<Promise>();
    try {
      promise->resolve(runtime, name == "text" ? runtime.string(resource_.text())
                                               : parse_json(runtime, resource_.text(), resource_.name));
    } catch (const Error& error) {
      if (!error.can_be_caught()) throw;
      reject_with_text(task, *promise, error.message);
    }
    return Value::of(promise);
  }

  [[nodiscard]] std::string describe() const override { return "[object Response]"; }
  [[nodiscard]] std::size_t outside_bytes() const override { return resource_.body.size() + resource_.name.size(); }

 private:
  Resource resource_;
};

void respond(Task& task, Promise& promise, Resource resource) {
  task.heap().charge(resource.body.size());
  promise.resolve(task.runtime, Value::of(task.heap().make<Response>(std::move(resource))));
}

class Fetching final : public ReplyJob {
 public:
  Fetching(Promise& promise, std::string_view url, Span caller) : promise_(promise), url_(url), caller_(caller) {}

  void run(Task& task) override {
    Resource resource = resource_in(reply, url_);
    if (resource.status != 0) return respond(task, promise_, std::move(resource));
    reject_with_text(task, promise_, fmt::format("Cannot fetch {}: {}.", url_, resource.failure), caller_.span());
  }
  void trace(Tracer& tracer) override { tracer.mark(&promise_); }

 private:
  Promise& promise_;
  std::string url_;
  Place caller_;
};

}  // namespace

std::string Resource::text() const { return decode_data(body, charset); }

SourcePtr Resource::source() && {
  const bool needs_label = is_windows_1252(charset) || charset.starts_with("utf-16");
  return decode_source(std::move(name), needs_label ? text() : std::move(body));
}

bool is_web_url(std::string_view url) {
  const std::string start = ascii_lower(url.substr(0, std::string_view("https://").size()));
  return start.starts_with("http://") || start == "https://";
}

bool takes_request(Host& host, std::string_view url) { return host.browser() != nullptr || is_web_url(url); }

Resource read_resource(Host& host, std::string_view folder, std::string_view url) {
  const std::string path = std::string(url.starts_with('/') ? "" : folder) + path_of(url);
  if (!host.is_file(path)) return {.status = 404, .name = std::string(url)};
  return {
      .status = 200, .body = host.read_file(path), .is_json = path.ends_with(".json"), .name = host.real_path(path)};
}

Resource resource_in(const HttpReply& reply, std::string_view url) {
  ContentType type(reply.content_type);
  if (type.charset.empty() && type.media == "text/html") type.charset = declared_charset(reply.body);
  return {.status = reply.status,
          .failure = decode_data(reply.failure),
          .body = reply.body,
          .charset = type.charset,
          .is_json = type.media.ends_with("/json") || type.media.ends_with("+json"),
          .name = std::string(url)};
}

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
    respond(task, *promise, read_resource(task.runtime.host, folder, url));
  }
  return Value::of(promise);
}

}  // namespace lw::js
