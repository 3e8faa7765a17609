#include "stdlib/pjs/paths.hpp"

#include "core/text/split.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/document/body_stand_in.hpp"
#include "runtime/host/browser.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/task/backtrace.hpp"
#include "runtime/words/specialiser.hpp"
#include "stdlib/js_values/dom/browser_only.hpp"
#include "stdlib/js_values/dom/element_properties.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/property_instructions.hpp"
#include "stdlib/pjs/element_properties.hpp"
#include "stdlib/pjs/elements.hpp"

namespace lw::pjs {
namespace {

/// The element that answers for this key, if one does. The body's stand-in answers for the program's own.
DomNode* element_for(Task& task, Value holder, std::string_view key) {
  BodyStandIn& stand_in = task.runtime.body_stand_in();
  const bool needs_body = stand_in.is(holder) && is_dom_property(key);
  return element_in(needs_body ? stand_in.body() : holder);
}

std::optional<Value> find_own(Task& task, Value holder, const String& key) {
  if (DomNode* element = element_for(task, holder, key.view())) return find_element_property(task, *element, key);
  return js::find_property(task, holder, key, js::StringUnit::CodePoint);
}

/// The browser's own object answers for a key that the program has not stored.
std::optional<Value> find_in_browser(Task& task, Browser& browser, Value holder, std::string_view key) {
  if (task.runtime.body_stand_in().is(holder)) holder = task.runtime.body_stand_in().body();
  return browser.owns(holder) ? browser.get(task, holder, key) : std::nullopt;
}

/// An event is a plain object, which has a node as its target.
bool is_event(Task& task, Value holder) {
  auto* object = holder.get_if<Object>();
  return object != nullptr &&
         DomNode::from(object->own(task.heap(), *task.runtime.string("target")).value_or(Value())) != nullptr;
}

/// The same without a browser, as far as lw can.
std::optional<Value> find_headless(Task& task, Value holder, std::string_view key) {
  if (DomNode* element = element_in(holder)) {
    if (const js::Property* property = js::element_property(*element, key)) return property->get({task, *element, key});
    js::refuse_if_browser_only(*element, key, js::MemberUse::Read);
  } else if (task.runtime.body_stand_in().is(holder)) {
    js::refuse_if_browser_only("#element", key, js::MemberUse::Read);
  } else if (is_event(task, holder)) {
    js::refuse_if_browser_only("#event", key, js::MemberUse::Read);
  }
  return std::nullopt;
}

std::optional<Value> find(Task& task, Value holder, const String& key) {
  if (const std::optional<Value> own = find_own(task, holder, key)) return own;
  Browser* browser = task.runtime.host.browser();
  if (browser != nullptr) return find_in_browser(task, *browser, holder, key.view());
  // A path is first tried whole, and no member of the DOM has a period in its name.
  return key.view().find('.') == std::string_view::npos ? find_headless(task, holder, key.view()) : std::nullopt;
}

bool store(Task& task, Value holder, String* key, Value value) {
  constexpr bool fills_gaps = false;
  if (DomNode* element = element_for(task, holder, key->view()))
    return store_element_property(task, *element, key, value);
  return js::store_property(task, holder, key, value, fills_gaps);
}

/// Up to the first period, or to the second for a key of an element such as `style.color`.
std::string_view first_segment(Task& task, Value holder, std::string_view path) {
  const std::size_t period = path.find('.');
  if (period == std::string_view::npos) return path;
  const std::string_view pair = path.substr(0, path.find('.', period + 1));
  return element_for(task, holder, pair) != nullptr && is_dom_property(pair) ? pair : path.substr(0, period);
}

struct LastSegment {
  Value holder;
  std::string_view key;
};

/// Nothing if an earlier segment is missing.
std::optional<LastSegment> follow(Task& task, Value holder, std::string_view path) {
  while (true) {
    const std::string_view segment = first_segment(task, holder, path);
    if (segment.size() == path.size()) return LastSegment{holder, segment};
    const std::optional<Value> next = find(task, holder, *task.runtime.string(segment));
    if (!next) return std::nullopt;
    holder = *next;
    path.remove_prefix(segment.size() + 1);
  }
}

bool store_at_path(Task& task, Value holder, String* key, Value value) {
  const bool is_path = key->view().find('.') != std::string_view::npos;
  if (!is_path || find(task, holder, *key)) return store(task, holder, key, value);
  const std::optional<LastSegment> last = follow(task, holder, key->view());
  return last && store(task, last->holder, task.runtime.symbol(last->key)->name(), value);
}

Error property_error(Task& task, std::string_view verb, Value holder, const String& key) {
  const Type type = task.runtime.body_stand_in().is(holder) ? Type::Handle : holder.type();
  return {ErrorKind::Reference, fmt::format("Cannot {} the property `{}` of this {}.", verb, key.view(),
                                            task.scope().dialect.semantics().name_of(type))};
}

// Where an instruction cannot read its segment, all later ones cannot either, and the last takes the whole path.

Value skip_segment(Task& /*task*/, Value /*holder*/, const String& /*key*/) { return Undefined{}; }

String* written_path(const Task& task) {
  return static_cast<PropertyCache*>(current_instruction(task).referent())->key;
}

Value read_whole_path(Task& task, Value /*holder*/, const String& /*key*/) {
  const Value first_holder = task.pop();
  const Value found = read_path(task, first_holder, *written_path(task));
  task.push(first_holder);
  return found;
}

void write_whole_path(Task& task, Value /*holder*/, String* /*key*/, Value value) {
  write_path(task, first_selected_holder(task), written_path(task), value);
}

}  // namespace

Specialised specialise_path(const WordUse& use) {
  Runtime& runtime = use.scope.runtime;
  const bool is_store = use.code.back().op == Op::SetSelected;
  String* path = static_cast<PropertyCache*>(use.code.back().referent())->key;
  const std::vector<std::string_view> segments = split(path->view(), '.');
  if (segments.size() == 1) return {};

  // An object's own key comes first, even if it looks like a path.
  Alternative by_segments{{{Op::Peek}}, {{is_store ? Op::Selected : Op::Dup}}};
  if (is_store) by_segments.test = {{Op::SaveRegister, {}, static_cast<int>(Register::Selection)}, {Op::Restore}};
  by_segments.test.push_back({Op::LacksProperty, runtime.heap.make<PropertyCache>(path, nullptr)});

  std::vector<Instruction>& body = by_segments.body;
  const auto add = [&](const std::vector<Instruction>& more) { body.insert(body.end(), more.begin(), more.end()); };
  for (const std::string_view segment : std::span(segments).first(segments.size() - 1))
    add(js::reading<skip_segment>(runtime, segment));
  if (is_store) {
    add({{Op::SetProperty, js::cache_for_writing<write_whole_path>(runtime, segments.back())}});
  } else {
    add(js::reading<read_whole_path>(runtime, segments.back()));
    add({{Op::Nip}});
  }
  return {0, {by_segments}};
}

Value read_path(Task& task, Value holder, const String& key) {
  if (const std::optional<Value> whole = find(task, holder, key)) return *whole;
  if (const std::optional<LastSegment> last = follow(task, holder, key.view())) {
    if (const std::optional<Value> at_end = find(task, last->holder, *task.runtime.string(last->key))) return *at_end;
  }
  throw property_error(task, "read", holder, key);
}

void write_path(Task& task, Value holder, String* key, Value value) {
  if (!store_at_path(task, holder, key, value)) throw property_error(task, "write", holder, *key);
}

}  // namespace lw::pjs
