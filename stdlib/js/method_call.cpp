#include "stdlib/js/method_call.hpp"

#include <fmt/core.h>

#include "core/text/utf8.hpp"
#include "stdlib/js/properties.hpp"

namespace lw::js {
namespace {

std::size_t clamp_to(double number, std::size_t size) {
  return static_cast<std::size_t>(std::clamp(number, 0.0, static_cast<double>(size)));
}

double from_either_end(double index, std::size_t size) { return index < 0 ? index + static_cast<double>(size) : index; }

std::vector<Value> indexed_properties(Task& task, Value holder) {
  const auto property = [&](std::string_view key) {
    return find_property(task, holder, *task.runtime.string(key), StringUnit::Utf16).value_or(Undefined{});
  };
  const double length = to_number(task.heap(), property("length"));
  const std::size_t count = std::isnan(length) ? 0 : clamp_to(length, std::numeric_limits<std::uint32_t>::max());
  task.heap().check_room(std::uint64_t{count} * sizeof(Value));
  std::vector<Value> items;
  items.reserve(count);
  for (std::size_t index = 0; index < count; ++index) items.push_back(property(std::to_string(index)));
  return items;
}

}  // namespace

double MethodCall::whole(std::size_t index) const {
  const double value = number(index);
  return std::isnan(value) ? 0 : std::trunc(value);
}

std::uint32_t MethodCall::bits(std::size_t index) const {
  const double value = whole(index);
  return std::isinf(value) ? 0 : static_cast<std::uint32_t>(static_cast<std::int64_t>(std::fmod(value, 0x1p32)));
}

std::size_t MethodCall::clamped(std::size_t index, std::size_t size, std::size_t if_missing) const {
  return has(index) ? clamp_to(whole(index), size) : if_missing;
}

std::size_t MethodCall::position(std::size_t index, std::size_t size, std::size_t if_missing) const {
  return has(index) ? clamp_to(from_either_end(whole(index), size), size) : if_missing;
}

std::optional<std::size_t> MethodCall::element(std::size_t index, std::size_t size) const {
  const double at = from_either_end(whole(index), size);
  return at >= 0 && at < static_cast<double>(size) ? std::optional(static_cast<std::size_t>(at)) : std::nullopt;
}

std::vector<Value> MethodCall::items(std::size_t index) const {
  const Value source = (*this)[index];
  if (source.is<Null>() || source.is<Undefined>()) refuse(ErrorKind::Type, "a list");
  if (auto* array = source.get_if<Array>()) {
    const std::span<const Value> elements = array->elements.items(heap());
    return {elements.begin(), elements.end()};
  }
  if (!source.is<String*>() && quoted_text(source) == nullptr) return indexed_properties(task, source);
  heap().check_room(std::uint64_t{text(index).size()} * sizeof(Value));
  std::vector<Value> characters;
  utf8::for_each(text(index), [&](char32_t each) { characters.emplace_back(runtime().string(utf8::encode(each))); });
  return characters;
}

void MethodCall::refuse(ErrorKind kind, std::string_view needed) const {
  throw Error{kind, fmt::format("{} needs {}.", name, needed)};
}

std::optional<Value> dispatch(Methods methods, const MethodCall& call) {
  for (const Method& method : methods) {
    if (method.name == call.name) return method.run(call);
  }
  return std::nullopt;
}

}  // namespace lw::js
