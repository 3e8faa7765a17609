// lw/list, but for the words that call a function.
#include <unordered_map>

#include "runtime/values/equality.hpp"
#include "stdlib/common/crossing.hpp"
#include "stdlib/common/order.hpp"
#include "stdlib/common/state.hpp"
#include "stdlib/common/words.hpp"

namespace lw::common {
namespace {

Array* copy_of(Task& task, Value list) {
  Sequence& elements = as_list(task, list);
  return new_list(task.heap(), elements, {0, elements.size()});
}

Array* pair_of(Heap& heap, Value first, Value second) {
  return Array::make(heap, std::array{first, second}, Mutability::Mutable);
}

std::optional<std::size_t> index_in(Task& task, Value list, Value wanted) {
  Sequence& elements = as_list(task, list);
  for (std::size_t index = 0; index < elements.size(); ++index) {
    if (equal(task.heap(), unquoted(elements.at(task.heap(), index)), unquoted(wanted))) return index;
  }
  return std::nullopt;
}

Array* whole_numbers(Heap& heap, std::int64_t start, std::int64_t end) {
  Array* numbers =
      new_list(heap, start < end ? static_cast<std::uint64_t>(end) - static_cast<std::uint64_t>(start) : 0);
  for (; start < end; ++start) numbers->elements.append(heap, start);
  return numbers;
}

Value sum_of(Task& task, Sequence& elements) {
  Number sum(std::int64_t{0});
  for (std::size_t index = 0; index < elements.size(); ++index) {
    const Number term = as_number(task, elements.at(task.heap(), index));
    std::int64_t exact = 0;
    const bool is_exact =
        sum.is_integer() && term.is_integer() && !__builtin_add_overflow(sum.truncated(), term.truncated(), &exact);
    sum = is_exact ? Number(exact) : number_from(sum.real() + term.real());
  }
  return sum;
}

/// The first element that no other comes before, or with a direction of 1, after.
Value extreme_of(Task& task, Sequence& elements, int direction) {
  if (elements.size() == 0) throw Error{ErrorKind::Range, "An empty list has no least or greatest element."};
  Value best = elements.at(task.heap(), 0);
  for (std::size_t index = 0; index < elements.size(); ++index) {
    const Value element = elements.at(task.heap(), index);
    if (compare_in_order(task, element, best) == direction) best = element;
  }
  return best;
}

/// A pair of each different element and its count, in order of first appearance.
Array* tally(Task& task, Sequence& elements) {
  Heap& heap = task.heap();
  Array* pairs = new_list(heap);
  std::unordered_multimap<std::size_t, Array*> by_hash;
  for (std::size_t index = 0; index < elements.size(); ++index) {
    stop_if_interrupted(task.runtime);
    const Value element = unquoted(elements.at(heap, index));
    const std::size_t hash = content_hash(heap, element);
    const auto [first, last] = by_hash.equal_range(hash);
    const auto known =
        std::find_if(first, last, [&](const auto& entry) { return equal(heap, entry.second->elements[0], element); });
    if (known != last) {
      Sequence& pair = known->second->elements;
      pair.overwrite(1, pair[1].as<std::int64_t>() + 1);
      continue;
    }
    Array* pair = pair_of(heap, element, std::int64_t{1});
    pairs->elements.append(heap, pair);
    // NaN equals nothing, so each one would lengthen the search for the next.
    if (!element.is_number() || equal(heap, element, element)) by_hash.emplace(hash, pair);
  }
  return pairs;
}

Array* shuffled(Task& task, Sequence& elements, RandomNumbers& random) {
  Array* result = Array::make(task.heap(), elements.items(task.heap()), Mutability::Mutable);
  Sequence& order = result->elements;
  for (std::size_t count = order.size(); count > 1; --count) {
    const auto chosen = static_cast<std::size_t>(random.below(count));
    const Value last = order[count - 1];
    order.overwrite(count - 1, order[chosen]);
    order.overwrite(chosen, last);
  }
  return result;
}

Array* list_from(Task& task, Value object, Value (*part)(Heap& heap, String* key, Value value)) {
  Heap& heap = task.heap();
  Object& source = as_object(task, object);
  Array* parts = new_list(heap, source.size());
  for (std::size_t position = 0; position < source.size(); ++position)
    parts->elements.append(heap, part(heap, source.key_at(position), source.value_at(heap, position)));
  return parts;
}

}  // namespace

void add_list_part_words(Vocabulary& words) {
  words.add({"list-length", "( list -- n )", "Count the elements.", {"[4, 5] list-length println", "2"}},
            [](Task& task, Value list) { return Value::integer(as_list(task, list).size()); });
  words.add({"list-at", "( list index -- x )", "Give one element. The first is 0.", {"[4, 5] 1 list-at println", "5"}},
            [](Task& task, Value list, Value index) {
              Sequence& elements = as_list(task, list);
              return elements.at(task.heap(), as_index(task, index, elements.size()));
            });
  words.add({"list-slice",
             "( list start end -- list )",
             "Give the part from start to just before end. A bound below 0 counts from the end.",
             {"[4, 5, 6, 7] 1 -1 list-slice println", "5, 6"}},
            [](Task& task, Value list, Value start, Value end) {
              Sequence& elements = as_list(task, list);
              return new_list(task.heap(), elements, as_part(task, start, end, elements.size()));
            });
  words.add({"list-index",
             "( list x -- index )",
             "Tell where the first element with the same content as x is, or give null.",
             {"[4, [5]] [5] list-index println", "1"}},
            [](Task& task, Value list, Value x) { return index_or_null(index_in(task, list, x)); });
  words.add({"list-contains?",
             "( list x -- flag )",
             "Tell whether an element has the same content as x.",
             {"[4, 5] 6 list-contains? println", "false"}},
            [](Task& task, Value list, Value x) { return index_in(task, list, x).has_value(); });
  words.add({"list-sum", "( list -- n )", "Add the elements.", {"[1, 2, 3] list-sum println", "6"}},
            [](Task& task, Value list) { return sum_of(task, as_list(task, list)); });
}

void add_list_making_words(Vocabulary& words) {
  words.add({"empty-list", "( -- list )", "Give a new list with no elements.", {"empty-list >source println", "[]"}},
            [](Heap& heap) { return new_list(heap); });
  words.add({"list-range",
             "( start end -- list )",
             "Give the whole numbers from start to just before end.",
             {"1 4 list-range println", "1, 2, 3"}},
            [](Task& task, Value start, Value end) {
              return whole_numbers(task.heap(), as_whole(task, start), as_whole(task, end));
            });
  words.add({"list-repeat",
             "( x count -- list )",
             "Give a list that holds x so often.",
             {"0 3 list-repeat println", "0, 0, 0"}},
            [](Task& task, Value x, Value count) {
              const std::uint64_t size = as_count(task, count);
              Array* list = new_list(task.heap(), size);
              while (list->size() < size) list->elements.append(task.heap(), x);
              return list;
            });
  words.add(
      {"list-append", "( list x -- list )", "Give a copy with x at the end.", {"[1] 2 list-append println", "1, 2"}},
      [](Task& task, Value list, Value x) {
        Array* longer = copy_of(task, list);
        longer->elements.append(task.heap(), x);
        return longer;
      });
  words.add({"list-concat", "( list list -- list )", "Join two lists.", {"[1] [2, 3] list-concat println", "1, 2, 3"}},
            [](Task& task, Value left, Value right) {
              Array* joined = copy_of(task, left);
              joined->elements.append_snapshot_of(task.heap(), as_list(task, right));
              return joined;
            });
  words.add({"list-with",
             "( list index x -- list )",
             "Give a copy with x in place of one element.",
             {"[1, 2] 0 9 list-with println", "9, 2"}},
            [](Task& task, Value list, Value index, Value x) {
              Array* changed = copy_of(task, list);
              changed->elements.set(task.heap(), as_index(task, index, changed->size()), x);
              return changed;
            });
  words.add({"list-reverse", "( list -- list )", "Reverse the elements.", {"[1, 2] list-reverse println", "2, 1"}},
            [](Task& task, Value list) {
              const std::span<const Value> items = as_list(task, list).items(task.heap());
              Array* reversed = new_list(task.heap(), items.size());
              for (std::size_t count = items.size(); count > 0; --count)
                reversed->elements.append(task.heap(), items[count - 1]);
              return reversed;
            });
  words.add({"list-unique",
             "( list -- list )",
             "Keep only the first of elements with the same content.",
             {"[2, 1, 2] list-unique println", "2, 1"}},
            [](Task& task, Value list) {
              Array* pairs = tally(task, as_list(task, list));
              for (std::size_t index = 0; index < pairs->size(); ++index)
                pairs->elements.overwrite(index, pairs->elements[index].as<Array*>()->elements[0]);
              return pairs;
            });
  words.add({"list-tally",
             "( list -- list )",
             "Pair each different element with its count, in order of first appearance.",
             {R"(["b", "a", "b"] list-tally >source println)", R"([["b", 2], ["a", 1]])"}},
            [](Task& task, Value list) { return tally(task, as_list(task, list)); });
}

void add_order_words(Vocabulary& words) {
  words.add({"sort",
             "( list -- list )",
             "Order numbers by value, text by code point, or flat lists by their first difference.",
             {"[10, 9, 2] sort println", "2, 9, 10"}},
            [](Task& task, Value list) { return sorted_by_keys(task, as_list(task, list), as_list(task, list)); });
  words.add({"list-min", "( list -- x )", "Give the least element.", {"[5, 2, 8] list-min println", "2"}},
            [](Task& task, Value list) { return extreme_of(task, as_list(task, list), -1); });
  words.add({"list-max", "( list -- x )", "Give the greatest element.", {R"(["a", "B"] list-max println)", "a"}},
            [](Task& task, Value list) { return extreme_of(task, as_list(task, list), 1); });
  words.add({"shuffle",
             "( list -- list )",
             "Give the elements in a random order, which follows `seed-random`.",
             {"[1, 2, 3] shuffle sort println", "1, 2, 3"}},
            [](Task& task, State& state, Value list) { return shuffled(task, as_list(task, list), state.random); });
}

void add_object_words(Vocabulary& words) {
  words.add({"object-keys",
             "( object -- list )",
             "Give an object's own keys, in the order that they were added.",
             {R"({"b": 1, "a": 2} object-keys println)", "b, a"}},
            [](Task& task, Value object) {
              return list_from(task, object, [](Heap& /*heap*/, String* key, Value /*value*/) { return Value(key); });
            });
  words.add({"object-values",
             "( object -- list )",
             "Give its values, in the same order.",
             {R"({"b": 1, "a": 2} object-values println)", "1, 2"}},
            [](Task& task, Value object) {
              return list_from(task, object, [](Heap& /*heap*/, String* /*key*/, Value value) { return value; });
            });
  words.add({"object-entries",
             "( object -- list )",
             "Give a pair of each key and its value.",
             {R"({"b": 1} object-entries >source println)", R"([["b", 1]])"}},
            [](Task& task, Value object) {
              return list_from(task, object,
                               [](Heap& heap, String* key, Value value) { return Value(pair_of(heap, key, value)); });
            });
  words.add({"object-at",
             "( object key -- x )",
             "Give the value under an object's own key, or null.",
             {R"({"b": 1} "b" object-at println)", "1"}},
            [](Task& task, Value object, Value key) {
              return as_object(task, object).own(task.heap(), as_text(task, key)).value_or(Value());
            });
}

}  // namespace lw::common
