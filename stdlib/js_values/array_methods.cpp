// The methods of arrays.
#include "stdlib/js_values/method_call.hpp"
#include "stdlib/js_values/properties.hpp"
#include "stdlib/js_values/text.hpp"

namespace lw::js {
namespace {

std::span<const Value> items_in(const MethodCall& call) {
  return call.receiver.as<Array*>()->elements.items(call.heap());
}

Sequence& elements_to_change(const MethodCall& call) {
  require_mutable(call.receiver);
  return call.receiver.as<Array*>()->elements;
}

Sequence& elements_in(const MethodCall& call) { return call.receiver.as<Array*>()->elements; }

Array* copy_of_part(const MethodCall& call, std::size_t start, std::size_t count) {
  return call.heap().make<Array>(elements_in(call).snapshot(call.heap(), start, count), Mutability::Mutable);
}

Value push(const MethodCall& call) {
  Sequence& elements = elements_to_change(call);
  for (const Value& item : call.arguments) elements.append(call.heap(), item);
  return number_value(elements.size());
}

Value pop(const MethodCall& call) {
  Sequence& elements = elements_to_change(call);
  if (elements.size() == 0) return Undefined{};
  const Value last = elements.at(call.heap(), elements.size() - 1);
  elements.truncate(call.heap(), elements.size() - 1);
  return last;
}

Value shift(const MethodCall& call) {
  Sequence& elements = elements_to_change(call);
  if (elements.size() == 0) return Undefined{};
  const Value first = elements.at(call.heap(), 0);
  elements.splice(call.heap(), 0, 1, {});
  return first;
}

Value unshift(const MethodCall& call) {
  Sequence& elements = elements_to_change(call);
  elements.splice(call.heap(), 0, 0, call.arguments);
  return number_value(elements.size());
}

Value splice(const MethodCall& call) {
  Sequence& elements = elements_to_change(call);
  const std::size_t start = call.position(0, elements.size());
  const std::size_t rest = elements.size() - start;
  const std::size_t count = call.arguments.size() == 1 ? rest : call.clamped(1, rest);
  Array* removed = copy_of_part(call, start, count);
  elements.splice(call.heap(), start, count, call.from(2));
  return removed;
}

Value fill(const MethodCall& call) {
  Sequence& elements = elements_to_change(call);
  const Value filler = call[0];
  const std::size_t end = call.position(2, elements.size(), elements.size());
  for (std::size_t index = call.position(1, elements.size()); index < end; ++index)
    elements.set(call.heap(), index, filler);
  return call.receiver;
}

Value reverse(const MethodCall& call) {
  Sequence& elements = elements_to_change(call);
  for (std::size_t front = 0; front < elements.size() / 2; ++front) {
    const std::size_t back = elements.size() - 1 - front;
    const Value first = elements.at(call.heap(), front);
    elements.set(call.heap(), front, elements.at(call.heap(), back));
    elements.set(call.heap(), back, first);
  }
  return call.receiver;
}

Value sort(const MethodCall& call) {
  struct Entry {
    std::string_view text;
    Value item;
  };
  if (is_callback(call[0]))
    call.refuse_callback("sort orders by text: make keys that sort so, as with padStart, or write the sort in oh");
  if (call.has(0)) call.refuse(ErrorKind::Type, "no argument");
  Sequence& elements = elements_to_change(call);
  std::vector<Entry> entries;
  for (const Value& item : items_in(call)) {
    if (!item.is<Undefined>()) entries.push_back({to_string(call.runtime(), item)->view(), item});
  }
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return std::is_lt(compare_texts(a.text, b.text, StringUnit::Utf16));
  });
  for (std::size_t index = 0; index < elements.size(); ++index) {
    elements.set(call.heap(), index, index < entries.size() ? entries[index].item : Undefined{});
  }
  return call.receiver;
}

Value item_at(const MethodCall& call) {
  const std::optional<std::size_t> index = call.element(0, elements_in(call).size());
  return index ? elements_in(call).at(call.heap(), *index) : Undefined{};
}

Value slice_items(const MethodCall& call) {
  const std::size_t size = elements_in(call).size();
  const std::size_t end = call.position(1, size, size);
  const std::size_t start = std::min(call.position(0, size), end);
  return copy_of_part(call, start, end - start);
}

Value concat_items(const MethodCall& call) {
  Array* result = copy_of_part(call, 0, elements_in(call).size());
  for (const Value& part : call.arguments) {
    if (auto* array = part.get_if<Array>()) {
      result->elements.append_snapshot_of(call.heap(), array->elements);
    } else {
      result->elements.append(call.heap(), part);
    }
  }
  return result;
}

Value flat(const MethodCall& call) {
  const double depth = call.has(0) ? call.whole(0) : 1;
  Array* result = make_array(call.heap());
  std::vector<std::span<const Value>> unvisited{items_in(call)};
  while (!unvisited.empty()) {
    std::span<const Value>& rest = unvisited.back();
    if (rest.empty()) {
      unvisited.pop_back();
      continue;
    }
    const Value item = rest.front();
    rest = rest.subspan(1);
    if (item.is<Array*>() && static_cast<double>(unvisited.size()) <= depth) {
      call.heap().check_room(unvisited.size() * sizeof(std::span<const Value>));  // A cycle has no bottom.
      call.runtime().count_step();  // Empty arrays that are shared can take for ever in no memory.
      unvisited.push_back(item.as<Array*>()->elements.items(call.heap()));
    } else {
      result->elements.append(call.heap(), item);
    }
  }
  return result;
}

Value index_of_item(const MethodCall& call) {
  Sequence& elements = elements_in(call);
  for (std::size_t index = call.position(1, elements.size()); index < elements.size(); ++index) {
    if (strictly_equal(elements.at(call.heap(), index), call[0])) return number_value(index);
  }
  return UnifiedNumber{-1};
}

Value last_index_of_item(const MethodCall& call) {
  Sequence& elements = elements_in(call);
  std::size_t end = elements.size();
  if (call.arguments.size() > 1 && call.whole(1) < static_cast<double>(end)) {
    const std::optional<std::size_t> latest = call.element(1, elements.size());
    end = latest ? *latest + 1 : 0;
  }
  for (; end > 0; --end) {
    if (strictly_equal(elements.at(call.heap(), end - 1), call[0])) return number_value(end - 1);
  }
  return UnifiedNumber{-1};
}

Value includes_item(const MethodCall& call) {
  const auto is_nan = [](Value value) { return !strictly_equal(value, value); };
  const Value wanted = call[0];
  const std::span<const Value> items = items_in(call).subspan(call.position(1, items_in(call).size()));
  if (is_nan(wanted)) return std::any_of(items.begin(), items.end(), is_nan);
  return std::any_of(items.begin(), items.end(), [&](Value item) { return strictly_equal(item, wanted); });
}

Value join_texts(const MethodCall& call) {
  const std::string_view separator = call.has(0) ? call.text(0) : ",";
  return make_string(call.runtime(), join_items(call.heap(), *call.receiver.as<Array*>(), separator));
}

// The most used come first, because the table is searched in order.
constexpr auto methods_of_arrays = std::to_array<Method>({
    {"push", push},
    {"pop", pop, 0},
    {"shift", shift, 0},
    {"at", item_at, 1},
    {"concat", concat_items},
    {"fill", fill, 3},
    {"flat", flat, 1},
    {"includes", includes_item, 2},
    {"indexOf", index_of_item, 2},
    {"join", join_texts, 1},
    {"lastIndexOf", last_index_of_item, 2},
    {"reverse", reverse, 0},
    {"slice", slice_items, 2},
    {"sort", sort, 1},
    {"splice", splice},
    {"toString", [](const MethodCall& call) -> Value { return to_string(call.runtime(), call.receiver); }, 0},
    {"unshift", unshift},
});

}  // namespace

Methods array_methods() { return methods_of_arrays; }

}  // namespace lw::js
