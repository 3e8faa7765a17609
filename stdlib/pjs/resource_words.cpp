// Words that take a URL, but for those that run what it names.
#include "core/text/utf8.hpp"
#include "stdlib/js/json.hpp"
#include "stdlib/js/properties.hpp"
#include "stdlib/js/resources.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

Object* failure(Runtime& runtime, int status) {
  Object* result = js::make_object(runtime.heap);
  result->set(runtime, runtime.symbol("ok")->name(), false);
  result->set(runtime, runtime.symbol("status")->name(), Float{static_cast<double>(status)});
  return result;
}

std::string text_of(std::string_view bytes) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (bytes.starts_with(byte_order_mark)) bytes.remove_prefix(byte_order_mark.size());
  return utf8::repair(bytes);
}

Value content_of(Task& task, std::string_view url) {
  Runtime& runtime = task.runtime;
  const js::Resource resource = js::read_resource(runtime.host, task.scope().folder(), url);
  if (!resource.is_ok()) return failure(runtime, resource.status);
  const std::string text = text_of(resource.body);
  return resource.is_json ? js::parse_json(runtime, text, fmt::format("Bad JSON in {}", url)) : runtime.string(text);
}

void emit_hget(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "check URL", [](String* url) { return url; });
  emit_pause_for_reading(code, runtime);
  emit_native(code, runtime, "read", [](Task& task, String* url) { return content_of(task, url->view()); });
}

}  // namespace

void add_resource_words(Vocabulary& words) {
  words.add_ir({"hget",
                "( url -- x )",
                "Read a file's text, or its value if it is JSON. A failure gives an object with its status.",
                {"{no-such-file} hget log", "{ ok: false, status: 404 }"}},
               emit_hget);
  words.add(
      {"go", "( url -- )", "Note the URL on standard error, and go on.", {"(: {next.html} go) :leave", ""}},
      [](Task& task, String* url) { task.runtime.host.write(Stream::Errors, fmt::format("go: {}\n", url->view())); });
}

}  // namespace lw::pjs
