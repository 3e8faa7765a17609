#include "stdlib/js/resources.hpp"

#include <charconv>

#include "core/text/utf8.hpp"
#include "runtime/events/promise.hpp"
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

void reject_with_text(Task& task, Promise& promise, const std::string& text) {
  promise.reject(task, task.runtime.string(text), text);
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
      promise->resolve(runtime, name == "text" ? runtime.string(resource_.body)
                                               : parse_json(runtime, resource_.body, resource_.name));
    } catch (const Error& error) {
      if (!error.can_be_caught()) throw;
      reject_with_text(task, *promise, error.message);
    }
    return Value::of(promise);
  }

  [[nodiscard]] std::string describe() const override { return "[object Response]"; }
  [[nodiscard]] std::size_t outside_bytes() const override { return resource_.body.size(); }

 private:
  Resource resource_;
};

}  // namespace

Resource read_resource(Host& host, std::string_view folder, std::string_view url) {
  if (url.starts_with("http://") || url.starts_with("https://")) return {.name = std::string(url)};
  const std::string path = std::string(url.starts_with('/') ? "" : folder) + path_of(url);
  if (!host.is_file(path)) return {.status = 404, .name = std::string(url)};
  return {.status = 200,
          .body = utf8::repair(host.read_file(path)),
          .is_json = path.ends_with(".json"),
          .name = host.real_path(path)};
}

Value fetch(Task& task, std::string_view folder, std::string_view url) {
  Resource resource = read_resource(task.runtime.host, folder, url);
  auto* promise = task.heap().make<Promise>();
  if (resource.status == 0) {
    reject_with_text(task, *promise, "Cannot fetch " + resource.name + ": http and https are not supported.");
  } else {
    task.heap().charge(resource.body.size());
    promise->resolve(task.runtime, Value::of(task.heap().make<Response>(std::move(resource))));
  }
  return Value::of(promise);
}

}  // namespace lw::js
