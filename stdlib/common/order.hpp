// The library's one order: numbers by value, text by code point, false before true, and lists of those by their first
// difference. Values of two kinds have no order, and neither has NaN: comparing them is an error.
#pragma once

#include "runtime/task/task.hpp"

namespace lw::common {

/// -1, 0 or 1.
int compare_in_order(Task& task, Value a, Value b);

/// A new list of the elements, in the order of their keys. Those with equal keys stay in their order.
Array* sorted_by_keys(Task& task, Sequence& elements, Sequence& keys);

}  // namespace lw::common
