#include "tools/web/host/real_browser.hpp"

#include "tools/web/host/crossing.hpp"

namespace lw::web {
namespace {

std::optional<Value> unless_missing(Crossing& crossing, const val& result) {
  if (result.strictlyEquals(val::module_property("bridge")["missing"])) return std::nullopt;
  return crossing.to_lw(result);
}

}  // namespace

bool RealBrowser::owns(Value value) const { return value.heap_object() != nullptr && links.has(*value.heap_object()); }

void RealBrowser::add_stand_in(HeapObject& own, Value real) {
  if (owns(real)) links.add(own, links.real(*real.heap_object()), own.type() != Type::Handle);
}

Value RealBrowser::window(Task& task) { return Crossing(*this, task.scope()).to_lw(links.document["defaultView"]); }

std::optional<Value> RealBrowser::get(Task& task, Value holder, std::string_view name) {
  Crossing crossing(*this, task.scope());
  return unless_missing(crossing, bridge("get", crossing.to_js(holder), js_text(name)));
}

bool RealBrowser::set(Task& task, Value holder, std::string_view name, Value value) {
  Crossing crossing(*this, task.scope());
  const val stored = crossing.to_js(value);
  // Reading it back then gives the list or object itself, rather than a copy of a copy.
  const bool is_copied = (value.is<Array*>() || value.is<Object*>()) && !owns(value);
  if (is_copied) loans.lend_as(*value.heap_object(), task.scope(), stored);
  return bridge("set", crossing.to_js(holder), js_text(name), stored).isTrue();
}

std::optional<Value> RealBrowser::call(Task& task, Value receiver, std::string_view name,
                                       std::span<const Value> arguments) {
  Crossing crossing(*this, task.scope());
  return unless_missing(crossing, bridge("call", crossing.to_js(receiver), js_text(name), crossing.to_js(arguments)));
}

Value RealBrowser::construct(Task& task, std::string_view class_name, std::span<const Value> arguments) {
  Crossing crossing(*this, task.scope());
  return crossing.to_lw(bridge("construct", js_text(class_name), crossing.to_js(arguments)));
}

void RealBrowser::listen(Task& task, Value target, std::string_view type, Listener& listener) {
  call_js(links.real(*target.heap_object()), "addEventListener", js_text(type),
          loans.lend(listener, task.scope(), "listener"));
}

void RealBrowser::remember(std::string_view name, std::string_view text) {
  bridge("remember", js_text(name), js_text(text));
}

std::optional<std::string> RealBrowser::recall(std::string_view name) {
  const val text = bridge("recall", js_text(name));
  return text.isString() ? std::optional(text_of(text)) : std::nullopt;
}

}  // namespace lw::web
