#include "tools/web/host/crossing.hpp"

#include "core/on_exit.hpp"
#include "runtime/events/promise.hpp"
#include "runtime/values/fault.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/properties.hpp"
#include "tools/web/host/browser_node.hpp"

namespace lw::web {
namespace {

/// As `Kind` in src/runtime/bridge.ts.
enum Kind { IsUndefined, IsNull, IsBoolean, IsNumber, IsText, IsList, IsData, IsNode, IsEvent, IsPromise, IsOther };

/// Any of the browser's objects that lw has no kind of its own for.
class ForeignObject final : public js::HostObject {
 public:
  explicit ForeignObject(RealBrowser& browser) : browser_(browser) {}

  std::optional<Value> get(Task& task, std::string_view name) override {
    return browser_.get(task, Value::of(this), name);
  }
  bool set(Task& task, std::string_view name, Value value) override {
    return browser_.set(task, Value::of(this), name, value);
  }
  [[nodiscard]] std::string describe() const override {
    return text_of(bridge("describe", browser_.links.real(*this)));
  }

 private:
  RealBrowser& browser_;
};

/// Settles a JavaScript promise as one of lw's has settled.
class Forwarding final : public Job {
 public:
  Forwarding(Promise& promise, Scope& scope, val deferred)
      : promise_(promise), scope_(scope), deferred_(std::move(deferred)) {}

  void run(Task& task) override {
    const val outcome = Crossing(RealBrowser::of(task), scope_).to_js(promise_.value());
    call_js(deferred_, promise_.state() == Promise::State::Fulfilled ? "resolve" : "reject", outcome);
  }
  void trace(Tracer& tracer) override {
    tracer.mark(&promise_);
    tracer.mark(&scope_);
  }

 private:
  Promise& promise_;
  Scope& scope_;
  val deferred_;
};

/// Copying recurses, and a browser gives WebAssembly little stack.
auto go_deeper(std::size_t& depth) {
  if (depth == max_nesting)
    throw Error{ErrorKind::Range, "This value nests too deeply to cross to or from JavaScript."};
  ++depth;
  return OnExit([&depth] { --depth; });
}

}  // namespace

val Crossing::to_js(Value value) {
  if (value.is<Null>()) return val::null();
  if (value.is<Undefined>()) return val::undefined();
  if (value.is<Boolean>()) return val(value.as<Boolean>() == Boolean::True);
  if (value.is_number()) return val(Number(value).real());
  if (const String* text = value.is<String*>() ? value.as<String*>() : js::quoted_text(value))
    return js_text(text->view());
  if (browser_.owns(value)) return browser_.links.real(*value.heap_object());
  if (value.is<Array*>() || value.is<Object*>()) return copy_to_js(value);
  if (auto* handle = value.get_if<Handle>()) return handle_to_js(*handle);
  if (const auto* fault = value.get_if<Fault>()) return val::global("Error").new_(js_text(fault->error.message));
  return browser_.loans.lend(*value.heap_object(), scope_, value.is<Function*>() ? "callback" : "token");
}

val Crossing::to_js(std::span<const Value> values) {
  val list = val::array();
  for (const Value& value : values) append(list, to_js(value));
  return list;
}

val Crossing::handle_to_js(Handle& handle) {
  auto* promise = dynamic_cast<Promise*>(&handle);
  if (promise == nullptr) return browser_.loans.lend(handle, scope_, "token");
  const val deferred = bridge("defer");
  promise->subscribe(browser_.runtime, browser_.runtime.heap.make<Forwarding>(*promise, scope_, deferred));
  browser_.links.add(handle, deferred["promise"]);
  return deferred["promise"];
}

val Crossing::copy_to_js(Value container) {
  HeapObject* original = container.heap_object();
  if (const auto known = copies_.find(original); known != copies_.end()) return known->second;
  const auto come_back_up = go_deeper(depth_);
  Heap& heap = browser_.runtime.heap;
  val copy = container.is<Array*>() ? val::array() : val::object();
  copies_.emplace(original, copy);
  originals_.emplace(bridge("idOf", copy).as<int>(), original);
  if (auto* object = container.get_if<Object>()) {
    for (std::size_t position = 0; position < object->size(); ++position)
      bridge("define", copy, js_text(object->key_at(position)->view()), to_js(object->value_at(heap, position)));
  } else {
    for (const Value& item : container.as<Array*>()->elements.items(heap)) append(copy, to_js(item));
  }
  return copy;
}

Value Crossing::to_lw(const val& value, PlainData data) {
  const int kind = bridge("kindOf", value, data == PlainData::IsCopied).as<int>();
  switch (kind) {
    case IsUndefined: return Undefined{};
    case IsNull: return Null{};
    case IsBoolean: return value.isTrue();
    case IsNumber: return UnifiedNumber{val::global("Number")(value).as<double>()};
    case IsText: return browser_.runtime.string(text_of(value));
    case IsNode: return Value::of(browser_.links.node(value));
    case IsEvent: return Value::of(&event_for(browser_, value));
    default: break;
  }
  if (HeapObject* lent = browser_.loans.behind(value).object) return Value::of(lent);
  if (HeapObject* linked = browser_.links.own(value)) return Value::of(linked);
  if (kind == IsList || kind == IsData || originals_.contains(bridge("idOf", value).as<int>()))
    return copy_to_lw(value, kind == IsList, data);
  Handle* own =
      kind == IsPromise ? static_cast<Handle*>(follow(value)) : browser_.runtime.heap.make<ForeignObject>(browser_);
  browser_.links.add(*own, value);
  return Value::of(own);
}

std::vector<Value> Crossing::all_to_lw(const val& list, PlainData data) {
  std::vector<Value> values;
  for (const val& item : items_of(list)) values.push_back(to_lw(item, data));
  return values;
}

Promise* Crossing::follow(const val& promise) {
  auto* follower = browser_.runtime.heap.make<Promise>();
  call_js(browser_.links.ties, "follow", promise, browser_.loans.hold(*follower, scope_));
  return follower;
}

Value Crossing::copy_to_lw(const val& container, bool is_list, PlainData data) {
  const int id = bridge("idOf", container).as<int>();
  if (const auto known = arrived_.find(id); known != arrived_.end()) return Value::of(known->second);
  const auto come_back_up = go_deeper(depth_);
  Runtime& runtime = browser_.runtime;
  const auto original = originals_.find(id);
  HeapObject* target = original != originals_.end() ? original->second : nullptr;
  if (target == nullptr)
    target = is_list ? js::make_array(runtime.heap) : static_cast<HeapObject*>(js::make_object(runtime.heap));
  const Value result = Value::of(arrived_[id] = target);

  if (auto* array = result.get_if<Array>(); array != nullptr && array->is_mutable) {
    const std::vector<Value> items = all_to_lw(container, data);
    array->elements.truncate(runtime.heap, 0);
    for (const Value& item : items) array->elements.append(runtime.heap, item);
  } else if (auto* object = result.get_if<Object>(); object != nullptr && object->is_mutable) {
    for (const val& entry : items_of(call_js(val::global("Object"), "entries", container)))
      object->set(runtime, runtime.string(text_of(entry[0])), to_lw(entry[1], data));
  }
  return result;
}

void Crossing::trace(Tracer& tracer) const {
  tracer.mark(&scope_);
  for (const auto& [original, copy] : copies_) tracer.mark(original);
  for (const auto& [id, object] : arrived_) tracer.mark(object);
}

Event& event_for(RealBrowser& browser, const val& real) {
  Links& links = browser.links;
  if (HeapObject* known = links.own(real)) return *static_cast<Event*>(known);
  auto* event =
      links.heap.make<Event>(text_of(real["type"]), *links.node(bridge("nodeOr", real["target"], links.document)));
  if (real["key"].isString()) event->key = text_of(real["key"]);
  links.add(*event, real);
  return *event;
}

}  // namespace lw::web
