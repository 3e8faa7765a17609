// Words that load fonts and images.
#include "runtime/events/promise.hpp"
#include "runtime/host/browser.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/resources.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/dom/nodes.hpp"
#include "stdlib/oh/hosted_dialect.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

/// Why it cannot be loaded. No picture is decoded here, and none is downloaded.
std::optional<std::string> fault_of(Task& task, const std::string& url) {
  if (js::takes_request(task.runtime.host, url)) return std::nullopt;
  const js::Resource resource = js::read_resource(task.runtime.host, task.scope().folder(), url);
  if (resource.is_ok()) return std::nullopt;
  return resource.reply.status == 0 ? resource.reply.failure : "there is no such file";
}

/// Passes a value on once a promise is fulfilled.
class Delivery final : public Job {
 public:
  Delivery(Promise& awaited, Promise& promised, Value value) : awaited_(awaited), promised_(promised), value_(value) {}

  void run(Task& task) override {
    if (awaited_.state() == Promise::State::Fulfilled) promised_.resolve(task.runtime, value_);
  }
  void trace(Tracer& tracer) override {
    tracer.mark_all(std::initializer_list<HeapObject*>{&awaited_, &promised_, value_.heap_object()});
  }

 private:
  Promise& awaited_;
  Promise& promised_;
  Value value_;
};

/// Rejects a promise once a download has failed. The browser's own reason does not say which download that was.
class Complaint final : public Job {
 public:
  Complaint(Promise& download, Promise& promised, std::string reason)
      : download_(download), promised_(promised), reason_(std::move(reason)) {}

  void run(Task& task) override {
    if (download_.state() == Promise::State::Rejected) promised_.reject(task, task.runtime.string(reason_), reason_);
  }
  void trace(Tracer& tracer) override { tracer.mark_all(std::initializer_list<HeapObject*>{&download_, &promised_}); }

 private:
  Promise& download_;
  Promise& promised_;
  std::string reason_;
};

void reject_on_failure(Task& task, Value download, Promise& promised, std::string reason) {
  Promise& awaited = *Promise::from(download);
  awaited.subscribe(task.runtime, task.heap().make<Complaint>(awaited, promised, std::move(reason)));
}

/// Only in a browser.
Promise& all_decoded(Task& task, const std::vector<DomNode*>& images, Promise& promised) {
  Array* promises = js::make_array(task.heap());
  for (DomNode* image : images) {
    const Value decoded = call(task, Value::of(image), "decode");
    const std::string url = image->attribute("src").value_or("");
    reject_on_failure(task, decoded, promised, fmt::format("Cannot load the image {}.", url));
    promises->elements.append(task.heap(), decoded);
  }
  return *Promise::from(call(task, member(task, window(task, HostedDialect::of(task)), "Promise"), "all", {promises}));
}

/// A promise of what `gather` makes of the elements.
template <class Gather>
Value load_images(Task& task, std::span<const Value> urls, Gather gather) {
  auto* promise = task.heap().make<Promise>();
  std::vector<DomNode*> images;
  for (const Value& each : urls) {
    const std::string url = js::to_text(task.heap(), each);
    if (const std::optional<std::string> fault = fault_of(task, url)) {
      const std::string reason = fmt::format("Cannot load the image {}: {}.", url, *fault);
      promise->reject(task, task.runtime.string(reason), reason);
      return Value::of(promise);
    }
    images.emplace_back(task.runtime.document().make_element("img"))->set_attribute("src", url);
  }
  if (task.runtime.host.browser() != nullptr) {
    Promise& decoded = all_decoded(task, images, *promise);
    decoded.subscribe(task.runtime, task.heap().make<Delivery>(decoded, *promise, gather(images)));
  } else {
    promise->resolve(task.runtime, gather(images));
  }
  return Value::of(promise);
}

void add_font(Task& task, Value family, Value url) {
  Browser* browser = task.runtime.host.browser();
  if (browser == nullptr) return;
  const std::string address = js::to_text(task.heap(), url);
  const Value source = task.runtime.string(fmt::format(R"(url("{}"))", address));
  const Value face = browser->construct(task, "FontFace", std::array{family, source});
  call(task, member(task, Value::of(&task.runtime.document().root()), "fonts"), "add", {face});
  // Nothing awaits the promise, so a failure is reported.
  reject_on_failure(task, call(task, face, "load"), *task.heap().make<Promise>(),
                    fmt::format("Cannot load the font {}.", address));
}

}  // namespace

void add_asset_words(Vocabulary& words) {
  words.add({"add-font",
             "( family url -- )",
             "Add a font face. Outside a browser it does nothing.",
             {"'Mono 'mono.woff2 add-font s", "[]"}},
            [](Task& task, Value family, Value url) { add_font(task, family, url); });
  words.add({"image",
             "( url -- promise )",
             "Load an `img` element. A missing file rejects the promise.",
             {"wait 'data:, image .outerHTML log", R"(<img src="data:,">)"}},
            [](Task& task, Value url) {
              return load_images(task, std::array{url}, [](const auto& images) { return Value::of(images.front()); });
            });
  words.add({"images",
             "( urls -- promise )",
             "The same for a list, in its order.",
             {"wait (data:,a data:,b) images .1.src log", "data:,b"}},
            [](Task& task, Array* urls) {
              return load_images(task, urls->elements.items(task.heap()),
                                 [&](const auto& images) { return node_list(task.heap(), images); });
            });
}

}  // namespace lw::oh
