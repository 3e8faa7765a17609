// The functions of `JSON`, `Object` and `Array`.
#include "runtime/dialect.hpp"
#include "runtime/document/document.hpp"
#include "stdlib/js/json.hpp"
#include "stdlib/js/method_call.hpp"
#include "stdlib/js/properties.hpp"
#include "stdlib/js/text.hpp"

namespace lw::js {
namespace {

constexpr std::size_t widest_indent = 10;

Value parse(const MethodCall& call) { return parse_json(call.runtime(), call.text(0), "JSON.parse"); }

std::string indent_of(const MethodCall& call) {
  if (call[2].is_number()) return std::string(call.clamped(2, widest_indent), ' ');
  if (!call[2].is<String*>() && quoted_text(call[2]) == nullptr) return "";
  return std::string(Units(call.task, *to_string(call.runtime(), call[2])).slice(0, widest_indent)->view());
}

std::vector<String*> distinct_keys(const MethodCall& call) {
  std::vector<String*> keys;
  for (const Value& item : call.items(1)) {
    String* key = to_string(call.runtime(), item);
    const auto is_same = [&](const String* other) { return same_text(*key, *other); };
    if (std::none_of(keys.begin(), keys.end(), is_same)) keys.push_back(key);
  }
  return keys;
}

Value stringify(const MethodCall& call) {
  const std::string indent = indent_of(call);
  const std::optional<std::string> text = call[1].is<Array*>()
                                              ? json_text(call.heap(), call[0], indent, distinct_keys(call))
                                              : json_text(call.heap(), call[0], indent);
  return text ? Value(call.runtime().string(*text)) : Undefined{};
}

template <class Visit>
void for_each_property(Task& task, Value holder, Visit visit) {
  Runtime& runtime = task.runtime;
  const auto key_for = [&](std::size_t index) { return runtime.string(std::to_string(index)); };
  if (auto* object = holder.get_if<Object>()) {
    for (const std::size_t at : key_order(*object)) visit(object->key_at(at), object->value_at(runtime.heap, at));
  } else if (auto* array = holder.get_if<Array>()) {
    for (std::size_t i = 0; i < array->size(); ++i) visit(key_for(i), array->elements.at(runtime.heap, i));
  } else if (auto* string = holder.get_if<String>()) {
    const Units units(task, *string);
    for (std::size_t i = 0; i < units.size(); ++i) visit(key_for(i), units.slice(i, i + 1));
  }
}

void require_object(const MethodCall& call) {
  if (!call.has(0) || call[0].is<Null>()) call.refuse(ErrorKind::Type, "an object");
}

template <class Pick>
Value list_properties(const MethodCall& call, Pick pick) {
  require_object(call);
  std::vector<Value> items;
  for_each_property(call.task, call[0], [&](String* key, Value value) { items.push_back(pick(key, value)); });
  return make_array(call.heap(), items);
}

Value keys(const MethodCall& call) {
  return list_properties(call, [](Value key, Value /*value*/) { return key; });
}

Value values(const MethodCall& call) {
  return list_properties(call, [](Value /*key*/, Value value) { return value; });
}

Value entries(const MethodCall& call) {
  return list_properties(call, [&](Value key, Value value) { return make_array(call.heap(), std::array{key, value}); });
}

Value assign(const MethodCall& call) {
  require_object(call);
  const Value target = call[0];
  const auto store = [&](String* key, Value value) {
    // Only the dialect knows what a node's properties mean.
    if (DomNode::from(target) != nullptr)
      return call.task.scope().dialect.write_property(call.task, target, key, value);
    store_property(call.task, target, key, value, true);
  };
  for (const Value& source : call.from(1)) for_each_property(call.task, source, store);
  return target;
}

Value from_entries(const MethodCall& call) {
  Object* object = make_object(call.heap());
  for (const Value& entry : call.items(0)) {
    auto* pair = entry.get_if<Array>();
    if (pair == nullptr) call.refuse(ErrorKind::Type, "a list of lists, each with a key and a value");
    const auto part = [&](std::size_t i) { return i < pair->size() ? pair->elements.at(call.heap(), i) : Undefined{}; };
    object->set(call.runtime(), to_string(call.runtime(), part(0)), part(1));
  }
  return object;
}

Value is_array(const MethodCall& call) { return call[0].is<Array*>(); }

Value array_from(const MethodCall& call) { return make_array(call.heap(), call.items(0)); }

constexpr auto of_json = std::to_array<Method>({{"parse", parse}, {"stringify", stringify}});
constexpr auto of_array = std::to_array<Method>({{"isArray", is_array}, {"from", array_from}});
constexpr auto of_object = std::to_array<Method>({
    {"keys", keys},
    {"values", values},
    {"entries", entries},
    {"assign", assign},
    {"fromEntries", from_entries},
});

}  // namespace

Methods json_functions() { return of_json; }
Methods object_functions() { return of_object; }
Methods array_functions() { return of_array; }

}  // namespace lw::js
