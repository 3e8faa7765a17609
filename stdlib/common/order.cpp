#include "stdlib/common/order.hpp"

#include <fmt/core.h>

#include "runtime/dialect/semantics.hpp"
#include "stdlib/common/crossing.hpp"

namespace lw::common {
namespace {

template <class T>
int sign_of_difference(T a, T b) {
  return static_cast<int>(b < a) - static_cast<int>(a < b);
}

int compare_numbers(Number a, Number b) {
  if (a.is_integer() && b.is_integer()) return sign_of_difference(a.truncated(), b.truncated());
  if (std::isnan(a.real()) || std::isnan(b.real())) throw Error{ErrorKind::Value, "Cannot put NaN in order."};
  if (a.real() != b.real() || a.is_integer() == b.is_integer()) return sign_of_difference(a.real(), b.real());
  // Many large integers round to one real. That real is whole, or else just above them all.
  if (!fits_integer(a.real())) return a.is_integer() ? -1 : 1;
  return sign_of_difference(a.truncated(), b.truncated());
}

int compare_simple_values(Task& task, Value a, Value b) {
  if (a.is_number() && b.is_number()) return compare_numbers(Number(a), Number(b));
  a = unquoted(a);
  b = unquoted(b);
  // The bytes of UTF-8 have the order of its code points.
  if (a.is<String*>() && b.is<String*>())
    return sign_of_difference(a.as<String*>()->view().compare(b.as<String*>()->view()), 0);
  if (a.is<Boolean>() && b.is<Boolean>()) return sign_of_difference(a.as<Boolean>(), b.as<Boolean>());
  const Semantics& semantics = task.scope().dialect.semantics();
  throw Error{ErrorKind::Type,
              fmt::format("Cannot put {} and {} in order.", semantics.name_of(a.type()), semantics.name_of(b.type()))}
      .with_hint("compare numbers with numbers, text with text, or flat lists of those");
}

}  // namespace

int compare_in_order(Task& task, Value a, Value b) {
  if (!a.is<Array*>() || !b.is<Array*>()) return compare_simple_values(task, a, b);
  Heap& heap = task.heap();
  Sequence& left = a.as<Array*>()->elements;
  Sequence& right = b.as<Array*>()->elements;
  for (std::size_t index = 0; index < std::min(left.size(), right.size()); ++index) {
    if (const int order = compare_simple_values(task, left.at(heap, index), right.at(heap, index))) return order;
  }
  return sign_of_difference(left.size(), right.size());
}

Array* sorted_by_keys(Task& task, Sequence& elements, Sequence& keys) {
  struct Keyed {
    Value key;
    Value element;
  };
  Heap& heap = task.heap();
  Array* sorted = new_list(heap, elements.size());
  heap.check_room(std::uint64_t{elements.size()} * sizeof(Keyed));
  std::vector<Keyed> entries(elements.size());
  for (std::size_t index = 0; index < entries.size(); ++index)
    entries[index] = {keys.at(heap, index), elements.at(heap, index)};
  // A key with no order is an error even if there is no other.
  if (entries.size() == 1) compare_in_order(task, entries.front().key, entries.front().key);
  std::stable_sort(entries.begin(), entries.end(), [&task](const Keyed& a, const Keyed& b) {
    stop_if_interrupted(task.runtime);
    return compare_in_order(task, a.key, b.key) < 0;
  });
  for (const Keyed& entry : entries) sorted->elements.append(heap, entry.element);
  return sorted;
}

}  // namespace lw::common
