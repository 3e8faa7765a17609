#include "tools/web/host/browser_node.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/api_keys.hpp"
#include "runtime/document/names.hpp"

namespace lw::web {

std::string BrowserNode::text(const char* property) const {
  const val found = real()[property];
  return found.isString() ? text_of(found) : "";
}

std::size_t BrowserNode::child_element_count() const {
  const val count = real()["childElementCount"];
  return count.isNumber() ? count.as<std::size_t>() : 0;
}

void BrowserNode::insert(DomNode& child, DomNode* before) {
  if (call_js(links_.real(child), "contains", real()).isTrue())
    throw Error{ErrorKind::Value, "A node cannot be put inside itself."};
  call_js(real(), "insertBefore", links_.real(child), before == nullptr ? val::null() : links_.real(*before));
}

std::optional<std::string> BrowserNode::attribute(std::string_view attribute_name) const {
  const val found = is_element() ? call_js(real(), "getAttribute", js_text(attribute_name)) : val::null();
  return found.isNull() ? std::nullopt : std::optional(text_of(found));
}

void BrowserNode::set_attribute(std::string_view attribute_name, std::string_view content) {
  check_attribute_name(attribute_name);
  call_js(real(), "setAttribute", js_text(attribute_name), js_text(content));
}

void BrowserNode::remove_attribute(std::string_view attribute_name) {
  call_js(real(), "removeAttribute", js_text(attribute_name));
}

std::vector<Attribute> BrowserNode::attributes() const {
  std::vector<Attribute> all;
  if (!is_element()) return all;
  for (const val& each : items_of(real()["attributes"])) all.push_back({text_of(each["name"]), text_of(each["value"])});
  return all;
}

std::vector<DomNode*> BrowserNode::query(std::string_view selector, std::size_t limit) {
  std::vector<DomNode*> found;
  if (limit == 1) {
    if (DomNode* first = links_.node(call_js(real(), "querySelector", js_text(selector)))) found.push_back(first);
    return found;
  }
  const val all = call_js(real(), "querySelectorAll", js_text(selector));
  const std::size_t count = std::min(limit, all["length"].as<std::size_t>());
  for (std::size_t index = 0; index < count; ++index) found.push_back(links_.node(all[index]));
  return found;
}

bool BrowserNode::matches(std::string_view selector) {
  return is_element() && call_js(real(), "matches", js_text(selector)).isTrue();
}

DomNode* BrowserNode::element_with_id(std::string_view id) {
  if (kind() == Kind::Document) return links_.node(call_js(real(), "getElementById", js_text(id)));
  for (DomNode* element : query("[id]", SIZE_MAX)) {
    if (element->attribute("id") == id) return element;
  }
  return nullptr;
}

std::vector<BrowserNode::Listening>::const_iterator BrowserNode::find_listening(std::string_view type,
                                                                                const HeapObject* identity,
                                                                                bool captures) const {
  return std::find_if(listeners_.begin(), listeners_.end(), [&](const Listening& each) {
    return each.type == type && each.listener->identity() == identity && each.listener->captures == captures;
  });
}

void BrowserNode::add_listener(std::string_view type, Listener* listener) {
  if (find_listener(type, listener->identity(), listener->captures) != nullptr) return;
  const val callback = call_js(links_.ties, "nodeListener", ++last_listener_);
  val options = val::object();
  options.set("capture", listener->captures);
  if (listener->is_passive) options.set("passive", true);  // Otherwise the browser has its own default.
  call_js(real(), "addEventListener", js_text(type), callback, options);
  listeners_.push_back({last_listener_, std::string(type), listener, callback});
}

void BrowserNode::remove_listener(std::string_view type, const HeapObject* identity, bool captures) {
  const auto found = find_listening(type, identity, captures);
  if (found == listeners_.end()) return;
  call_js(real(), "removeEventListener", js_text(type), found->callback, captures);
  listeners_.erase(found);
}

Listener* BrowserNode::find_listener(std::string_view type, const HeapObject* identity, bool captures) const {
  const auto found = find_listening(type, identity, captures);
  return found == listeners_.end() ? nullptr : found->listener;
}

void BrowserNode::dispatch(Task& /*task*/, Event& event) {
  const val made = bridge("makeEvent", event.type, event.key ? val(*event.key) : val::undefined());
  links_.add(event, made);
  event.is_default_prevented = call_js(real(), "dispatchEvent", made).isFalse();
}

Listener* BrowserNode::listener(int number) const {
  const auto found =
      std::find_if(listeners_.begin(), listeners_.end(), [&](const Listening& each) { return each.number == number; });
  return found == listeners_.end() ? nullptr : found->listener;
}

/// A browser does not tell where a node came from. So code has its places in the page only if the page's text is
/// known and holds it as it is, after `opening`. Otherwise they count from the start of the code.
SourcePtr BrowserNode::as_source(std::string code, const std::string& opening, const std::string& label) const {
  const std::string_view page = links_.page ? links_.page->text() : "";
  for (const std::string_view quote : {"", "\"", "'"}) {
    const std::size_t at = page.find(fmt::format("{}{}{}{}", opening, quote, code, quote.empty() ? "<" : quote));
    if (at == std::string_view::npos) continue;
    const auto offset = static_cast<std::uint32_t>(at + opening.size() + quote.size());
    return Source::make_embedded(with_api_keys_hidden(links_.page), std::move(code), {{0, offset}});
  }
  return with_api_keys_hidden(Source::make(label, std::move(code)));
}

SourcePtr BrowserNode::text_as_source() const { return as_source(text_content(), ">", fmt::format("<{}>", name())); }

SourcePtr BrowserNode::attribute_as_source(std::string_view attribute_name) const {
  return as_source(attribute(attribute_name).value_or(""), fmt::format("{}=", attribute_name),
                   fmt::format("<{} {}>", name(), attribute_name));
}

void BrowserNode::trace(Tracer& tracer) {
  DomNode::trace(tracer);
  for (const Listening& each : listeners_) tracer.mark(each.listener);
}

}  // namespace lw::web
