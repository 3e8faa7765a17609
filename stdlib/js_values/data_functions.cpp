// The functions of `JSON`, `Object` and `Array`.
#include <fmt/core.h>

#include "runtime/dialect.hpp"
#include "runtime/document/document.hpp"
#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/js_dialect.hpp"
#include "stdlib/js_values/json.hpp"
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

constexpr std::size_t widest_indent = 10;

Value parse(const MethodCall& call) {
  if (is_callback(call[1])) call.refuse_callback("parse the text without a reviver, and then change the result");
  return parse_json(call.runtime(), call.text(0), "JSON.parse");
}

std::string indent_of(const MethodCall& call) {
  if (call.data(2).is_number()) return std::string(call.clamped(2, widest_indent), ' ');
  if (!call[2].is<String*>() && quoted_text(call[2]) == nullptr) return "";
  return std::string(Units(call.task, *to_string(call.runtime(), call[2])).slice(0, widest_indent)->view());
}

std::vector<String*> distinct_keys(const MethodCall& call) {
  std::vector<String*> keys;
  for (const Value& item : call.items(1)) {
    if (is_callback(item)) call.refuse_callback("a list in place of a replacer holds the keys to write");
    if (!item.is<String*>() && !item.is<Function*>() && !item.is_number()) continue;
    String* key = to_string(call.runtime(), item);
    const auto is_same = [&](const String* other) { return same_text(*key, *other); };
    if (std::none_of(keys.begin(), keys.end(), is_same)) keys.push_back(key);
  }
  return keys;
}

Value stringify(const MethodCall& call) {
  if (is_callback(call[1]))
    call.refuse_callback("pass a list of the keys to write, or change the value before you stringify it");
  const std::string indent = indent_of(call);
  const std::optional<std::string> text = call[1].is<Array*>()
                                              ? json_text(call.heap(), call[0], indent, distinct_keys(call))
                                              : json_text(call.heap(), call[0], indent);
  return text ? Value(make_string(call.runtime(), *text)) : Undefined{};
}

template <class Visit>
void for_each_property(Task& task, Value holder, Visit visit) {
  Runtime& runtime = task.runtime;
  const auto key_for = [&](std::size_t index) { return runtime.string(std::to_string(index)); };
  if (auto* object = enumerable_form(holder).get_if<Object>()) {
    for (const std::size_t at : key_order(*object)) visit(object->key_at(at), object->value_at(runtime.heap, at));
  } else if (auto* array = holder.get_if<Array>()) {
    for (std::size_t i = 0; i < array->size(); ++i) visit(key_for(i), array->elements.at(runtime.heap, i));
  } else if (auto* string = holder.get_if<String>()) {
    const Units units(task, *string);
    for (std::size_t i = 0; i < units.size(); ++i) visit(key_for(i), units.slice(i, i + 1));
  }
}

void require_object(const MethodCall& call) {
  if (!call.has(0) || call.data(0).is<Null>()) call.refuse(ErrorKind::Type, "an object");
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
    if (DomNode::from(target) != nullptr)
      return static_cast<JsDialect&>(call.task.scope().dialect).write_property(call.task, target, key, value);
    if (!store_property(call.task, target, key, value, true))
      call.refuse(ErrorKind::Type, fmt::format("a target that can take the property `{}'", key->view()));
  };
  for (std::size_t index = 1; index < call.arguments.size(); ++index)
    for_each_property(call.task, call.data(index), store);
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

/// The items of what is like an array: it has a length, and properties named by indices.
std::vector<Value> indexed_properties(Task& task, Value holder) {
  const auto property = [&](std::string_view key) {
    return find_property(task, holder, *task.runtime.string(key), StringUnit::Utf16).value_or(Undefined{});
  };
  const double length = to_number(task.heap(), property("length"));
  const auto count = static_cast<std::size_t>(length > 0 ? std::min(length, 0x1p32 - 1) : 0);
  task.heap().check_room(std::uint64_t{count} * sizeof(Value));
  std::vector<Value> items(count);
  for (std::size_t index = 0; index < count; ++index) items[index] = property(std::to_string(index));
  return items;
}

Value array_from(const MethodCall& call) {
  if (is_callback(call[1])) call.refuse_callback("make the list first, and then go through it with `iterate`");
  if (call.has(1)) call.refuse(ErrorKind::Type, "just one argument");
  const Value source = call[0];
  const bool is_array_like = source.is<Object*>() || source.is<Handle*>() || source.is_number() || source.is<Boolean>();
  return make_array(call.heap(), is_array_like ? indexed_properties(call.task, source) : call.items(0));
}

constexpr auto of_json = std::to_array<Method>({{"parse", parse, 2}, {"stringify", stringify, 3}});
constexpr auto of_array = std::to_array<Method>({{"isArray", is_array, 1}, {"from", array_from, 2}});
constexpr auto of_object = std::to_array<Method>({
    {"keys", keys, 1},
    {"values", values, 1},
    {"entries", entries, 1},
    {"assign", assign},
    {"fromEntries", from_entries, 1},
});

}  // namespace

Methods json_functions() { return of_json; }
Methods object_functions() { return of_object; }
Methods array_functions() { return of_array; }

}  // namespace lw::js
