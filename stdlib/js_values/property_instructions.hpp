// The instructions for a property whose key is written in the source. A dialect gives the functions that they fall back
// on.
#pragma once

#include <charconv>

#include "runtime/lookup/property_cache.hpp"
#include "runtime/words/vocabulary.hpp"
#include "stdlib/js_values/coercions.hpp"

namespace lw::js {

using PropertyReader = Value (*)(Task& task, Value holder, const String& key);
using PropertyWriter = void (*)(Task& task, Value holder, String* key, Value value);

/// ( holder -- x )
template <PropertyReader Read>
std::vector<Instruction> reading(Runtime& runtime, std::string_view key, Specialiser specialiser = nullptr) {
  constexpr NativeFunction by_key =
      native([](Task& task, Value holder, Value name) { return Read(task, holder, *to_string(task.runtime, name)); });
  constexpr NativeFunction length =
      native([](Task& task, Value holder) { return Read(task, holder, *task.runtime.symbol("length")->name()); });
  std::int32_t index = -1;
  std::from_chars(key.data(), key.data() + key.size(), index);
  if (index >= 0 && std::to_string(index) == key)
    return {{Op::PushInteger, std::int64_t{index}},
            {Op::GetElement, make_native(runtime, "property", by_key), bit_of(Type::Array)}};
  if (key == "length")
    return {{.op = Op::Length, .operand = make_native(runtime, "property", length), .rule = number_rule}};
  auto* cache = runtime.heap.make<PropertyCache>(runtime.symbol(key)->name(), by_key);
  cache->specialiser = specialiser;
  return {{Op::GetProperty, cache}};
}

/// `code` is a Builder, or like one.
template <PropertyReader Read, class Code>
void emit_read(Code& code, Runtime& runtime, std::string_view key, Specialiser specialiser = nullptr) {
  for (const Instruction& instruction : reading<Read>(runtime, key, specialiser)) code.emit(instruction);
}

/// The operand of SetProperty or SetSelected.
template <PropertyWriter Write>
PropertyCache* cache_for_writing(Runtime& runtime, std::string_view key, Specialiser specialiser = nullptr) {
  auto* cache = runtime.heap.make<PropertyCache>(
      runtime.symbol(key)->name(),
      native([](Task& task, Value value, Value holder, String* name) { Write(task, holder, name, value); }));
  cache->adds_key = key != prototype_key && key.find('.') == std::string_view::npos;  // Or it may be a path.
  cache->specialiser = specialiser;
  return cache;
}

}  // namespace lw::js
