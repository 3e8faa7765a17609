#include "stdlib/js_values/method_call.hpp"

#include <fmt/core.h>

#include "core/text/utf8.hpp"

namespace lw::js {
namespace {

std::size_t clamp_to(double number, std::size_t size) {
  return static_cast<std::size_t>(std::clamp(number, 0.0, static_cast<double>(size)));
}

double from_either_end(double index, std::size_t size) { return index < 0 ? index + static_cast<double>(size) : index; }

}  // namespace

double MethodCall::whole(std::size_t index) const {
  const double value = number(index);
  return std::isnan(value) ? 0 : std::trunc(value);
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
  const Value source = data(index);
  if (auto* array = source.get_if<Array>()) {
    const std::span<const Value> elements = array->elements.items(heap());
    return {elements.begin(), elements.end()};
  }
  if (!source.is<String*>() && quoted_text(source) == nullptr) refuse(ErrorKind::Type, "a list");
  heap().check_room(std::uint64_t{text(index).size()} * sizeof(Value));
  std::vector<Value> characters;
  utf8::for_each(text(index), [&](char32_t each) { characters.emplace_back(runtime().string(utf8::encode(each))); });
  return characters;
}

void MethodCall::refuse(ErrorKind kind, std::string_view needed, std::string_view hint) const {
  throw Error{kind, fmt::format("{} needs {}.", name, needed)}.with_hint(std::string(hint));
}

void MethodCall::refuse_callback(std::string_view hint) const {
  throw Error{ErrorKind::Type, fmt::format("{} cannot call a function.", name)}.with_hint(std::string(hint));
}

const Method* find_method(Methods methods, std::string_view name) {
  for (const Method& method : methods) {
    // Most names differ in their first letter, which is quicker to see than a call of memcmp.
    if (!name.empty() && method.name.front() == name.front() && method.name == name) return &method;
  }
  return nullptr;
}

Value run_method(const Method& method, const MethodCall& call) {
  const std::span<const Value> unread = call.from(method.parameters);
  if (std::any_of(unread.begin(), unread.end(), is_callback)) call.refuse_callback();
  return method.run(call);
}

std::optional<Value> dispatch(Methods methods, const MethodCall& call) {
  const Method* method = find_method(methods, call.name);
  return method != nullptr ? std::optional(run_method(*method, call)) : std::nullopt;
}

}  // namespace lw::js
