// Running the `<oh>` tags of a page.
#include "dialects/oh/language.hpp"
#include "stdlib/js_values/resources.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

struct Download final : ReplyJob {
  void run(Task& /*task*/) override { has_ended = true; }

  bool has_ended = false;
};

/// What earlier tags have left pending goes on meanwhile.
js::Resource download(Task& task, const std::string& url) {
  const Root<Download> job(task.runtime, task.heap().make<Download>());
  task.runtime.events().send({.url = url}, &*job);
  task.runtime.events().run(task, [&] { return job->has_ended; });
  return js::resource_in(job->reply, url);
}

js::Resource resource_at(Task& task, Scope& scope, const std::string& url) {
  Host& host = task.runtime.host;
  if (!js::takes_request(host, url)) return js::read_resource(host, scope.folder(), url);
  if (host.browser() == nullptr) return download(task, url);
  // Nothing can wait for a reply there, but a browser's host reads any URL as a file.
  if (!host.is_file(url)) return {.reply = {.status = 404}};
  return {.reply = {.status = 200, .body = host.read_file(url)}, .name = host.real_path(url)};
}

SourcePtr file_named_by(Task& task, Scope& scope, const DomNode& tag, const std::string& url) {
  js::Resource file = resource_at(task, scope, url);
  if (file.is_ok()) return std::move(file).source();
  std::string reason = "there is no such file";
  if (!js::is_file_url(url)) {
    reason = file.reply.status == 0 ? file.reply.failure : fmt::format("the status is {}", file.reply.status);
  }
  const SourcePtr written = tag.attribute_as_source("src");
  throw Error{ErrorKind::Import, written->span(0, written->text().size()),
              fmt::format("Cannot load {}: {}.", url, reason)};
}

class OhPages final : public PageSupport {
 public:
  void start(Task& task, Scope& scope) override {
    Runtime& runtime = task.runtime;
    const Root<Array> tags(runtime, node_list(runtime.heap, runtime.document().root().query("oh")).as<Array*>());
    for (std::size_t index = 0; index < tags->size(); ++index) {
      DomNode& tag = *DomNode::from(tags->elements.at(runtime.heap, index));
      const std::string url = tag.attribute("src").value_or("");
      if (!url.empty()) task.run(scope.dialect.compile(file_named_by(task, scope, tag, url), scope), scope);
      task.run(scope.dialect.compile(tag.text_as_source(), scope), scope);
      tag.remove();
    }
  }
};

}  // namespace

std::unique_ptr<PageSupport> make_page_support() { return std::make_unique<OhPages>(); }

}  // namespace lw::oh
