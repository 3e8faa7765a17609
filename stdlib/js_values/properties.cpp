#include "stdlib/js_values/properties.hpp"

#include <charconv>
#include <numeric>

#include "stdlib/js_values/host_object.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

constexpr std::uint32_t not_an_index = std::numeric_limits<std::uint32_t>::max();

/// Only the usual spelling of a number is an index: `01` is not.
std::uint32_t index_named(std::string_view key) {
  if (key.size() > 1 && key[0] == '0') return not_an_index;
  std::uint32_t index = not_an_index;
  const char* end = key.data() + key.size();
  return std::from_chars(key.data(), end, index).ptr == end ? index : not_an_index;
}

std::optional<Value> find_in_array(Heap& heap, Array& array, std::string_view key) {
  if (key == "length") return UnifiedNumber{static_cast<double>(array.size())};
  const std::size_t index = index_named(key);
  return index < array.size() ? std::optional(array.elements.at(heap, index)) : std::nullopt;
}

std::optional<Value> find_in_string(const Units& units, std::string_view key) {
  if (key == "length") return UnifiedNumber{static_cast<double>(units.size())};
  const std::size_t index = index_named(key);
  return index < units.size() ? std::optional<Value>(units.slice(index, index + 1)) : std::nullopt;
}

void resize(Heap& heap, Array& array, std::size_t size) {
  if (size <= array.size()) return array.elements.truncate(heap, size);
  heap.check_room(std::uint64_t{size - array.size()} * sizeof(Value));
  while (array.size() < size) array.elements.append(heap, Undefined{});
}

bool store_in_array(Heap& heap, Array& array, std::string_view key, Value value, bool fills_gaps) {
  const std::size_t limit = fills_gaps ? not_an_index - 1 : array.size();
  if (key == "length") {
    const double length = to_number(heap, value);
    if (length < 0 || length > static_cast<double>(limit) || std::trunc(length) != length) return false;
    resize(heap, array, static_cast<std::size_t>(length));
    return true;
  }
  const std::size_t index = index_named(key);
  if (index > limit) return false;
  if (index >= array.size()) resize(heap, array, index + 1);
  array.elements.set(heap, index, value);
  return true;
}

}  // namespace

Array* make_array(Heap& heap, std::span<const Value> items) { return Array::make(heap, items, Mutability::Mutable); }

Object* make_object(Heap& heap) { return heap.make<Object>(Mutability::Mutable); }

void require_mutable(Value container) {
  if (container.is<Array*>() && !container.as<Array*>()->is_mutable) {
    throw Error{ErrorKind::Type, "This array is immutable, so it cannot be changed."};
  }
  if (container.is<Object*>() && !container.as<Object*>()->is_mutable) {
    throw Error{ErrorKind::Type, "This object is immutable, so it cannot be changed."};
  }
}

std::optional<Value> find_property(Task& task, Value holder, const String& key, StringUnit unit) {
  if (auto* object = holder.get_if<Object>()) return object->own(task.heap(), key);
  if (auto* array = holder.get_if<Array>()) return find_in_array(task.heap(), *array, key.view());
  if (auto* string = holder.get_if<String>()) return find_in_string(Units(task, *string, unit), key.view());
  HostObject* host = host_object(holder);
  return host != nullptr ? host->get(task, key.view()) : std::nullopt;
}

bool store_property(Task& task, Value holder, String* key, Value value, bool fills_gaps) {
  require_mutable(holder);
  if (auto* object = holder.get_if<Object>()) {
    object->set(task.runtime, key, value);
    return true;
  }
  if (auto* array = holder.get_if<Array>()) return store_in_array(task.heap(), *array, key->view(), value, fills_gaps);
  HostObject* host = host_object(holder);
  return host != nullptr && host->set(task, key->view(), value);
}

std::vector<std::size_t> key_order(const Object& object) {
  std::vector<std::size_t> positions(object.size());
  std::iota(positions.begin(), positions.end(), 0);
  std::vector<std::uint32_t> indices(object.size());
  for (const std::size_t position : positions) indices[position] = index_named(object.key_at(position)->view());
  if (std::is_sorted(indices.begin(), indices.end())) return positions;
  std::stable_sort(positions.begin(), positions.end(),
                   [&](std::size_t a, std::size_t b) { return indices[a] < indices[b]; });
  return positions;
}

}  // namespace lw::js
