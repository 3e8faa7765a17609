// The words of arrays that call no quote.
#include <unordered_set>

#include "runtime/values/element_search.hpp"
#include "runtime/values/equality.hpp"
#include "stdlib/plorth/intrinsics.hpp"
#include "stdlib/plorth/text_forms.hpp"
#include "stdlib/plorth/words.hpp"

namespace lw::plorth {
namespace {

Sequence& elements_to_derive_from(Heap& heap, Array* array) { return array->frozen(heap).elements; }

Array* appended(Heap& heap, Array* array, Value item) {
  Sequence& elements = elements_to_derive_from(heap, array);
  auto* longer = heap.make<Array>(elements);
  if (!longer->elements.try_append(item)) longer->elements = elements.appended(heap, item);
  return longer;
}

auto make_value_set(Heap& heap) {
  const auto hash = [&heap](Value value) { return content_hash(heap, value); };
  const auto same = [&heap](Value a, Value b) { return equal(heap, a, b); };
  return std::unordered_set<Value, decltype(hash), decltype(same)>(0, hash, same);
}

/// The first of each group of equal elements, among those that are wanted.
template <class IsWanted>
Array* distinct(Heap& heap, Sequence elements, IsWanted is_wanted) {
  auto seen = make_value_set(heap);
  std::vector<Value> result;
  for (const Value& element : elements.items(heap)) {
    if (is_wanted(element) && seen.insert(element).second) result.push_back(element);
  }
  return Array::make(heap, result);
}

bool anything(Value /*element*/) { return true; }

Value index_of(Heap& heap, Value wanted, Array& array) {
  const std::optional<std::size_t> found =
      array.is_mutable ? scan_elements(heap, array.elements.items(heap), wanted) : array.elements.find(heap, wanted);
  return found ? Value::integer(*found) : Value();
}

Array* flatten(Task& task, Array& array, std::int64_t levels) {
  Heap& heap = task.heap();
  Sequence result;
  std::vector<std::span<const Value>> open{array.elements.items(heap)};
  while (!open.empty()) {
    if (open.back().empty()) {
      open.pop_back();
      continue;
    }
    const Value element = open.back().front();
    open.back() = open.back().subspan(1);
    if (element.is<Array*>() && static_cast<std::int64_t>(open.size()) <= levels) {
      // Another dialect's array may hold itself, and empty arrays that are shared can take for ever in no memory.
      heap.check_room(open.capacity() * sizeof(std::span<const Value>) * 2);
      task.runtime.count_step();
      open.push_back(element.as<Array*>()->elements.items(heap));
    } else {
      result.append(heap, element);
    }
  }
  return heap.make<Array>(result);
}

String* join(Task& task, std::string_view separator, Array& array) {
  std::string text;
  std::string_view before;
  for (const Value& element : array.elements.items(task.heap())) {
    text += std::exchange(before, separator);
    if (const auto* string = element.get_if<String>()) {
      text += string->view();
    } else {
      text += element.is<Null>() ? "null" : to_string(task.heap(), element);
    }
    task.heap().check_room(text.size());
  }
  return task.runtime.string(text);
}

constexpr auto peek_at = [](Task& task, std::int64_t index, Array* array) {
  task.push(array);
  const std::optional<std::size_t> place = resolve_index(index, array->size());
  if (!place) throw Error{ErrorKind::Range, "Array index out of bounds."};
  return array->elements.at(task.heap(), *place);
};

void add_element_words(Vocabulary& words) {
  words.add(
      {"length", "( array -- array n )", "Count the elements.", {"[4, 5] length println", "2"}},
      [](Array* array) {
        return std::tuple{array, Value::integer(array->size())};
      },
      length_intrinsic<Array>());
  words.add({"@",
             "( index array -- array x )",
             "Give an element. A negative index counts from the end.",
             {"-1 [4, 5] @ println", "5"}},
            peek_at, element_intrinsic<decltype(peek_at)>(Type::Array));
  words.add(
      {"!",
       "( x index array -- array )",
       "Replace an element. An index out of bounds appends.",
       {"9 0 [4, 5] ! println", "9, 5"}},
      [](Heap& heap, Value x, std::int64_t index, Array* array) {
        const std::optional<std::size_t> place = resolve_index(index, array->size());
        return place ? heap.make<Array>(elements_to_derive_from(heap, array).replaced(heap, *place, x))
                     : appended(heap, array, x);
      },
      Intrinsic{Op::WithElement});
  words.add(
      {"push", "( x array -- array )", "Append an element.", {"6 [4, 5] push println", "4, 5, 6"}},
      [](Heap& heap, Value x, Array* array) { return appended(heap, array, x); }, Intrinsic{Op::WithAppended});
  words.add(
      {"pop", "( array -- array x )", "Take the last element off.", {"[4, 5] pop 2array >source println", "[[4], 5]"}},
      [](Task& task, Array* array) {
        if (array->size() == 0) {
          task.push(array);
          throw Error{ErrorKind::Range, "Array is empty."};
        }
        Sequence& elements = elements_to_derive_from(task.heap(), array);
        const Value last = elements.at(task.heap(), array->size() - 1);
        return std::tuple{task.heap().make<Array>(elements.without(task.heap(), array->size() - 1)), last};
      });
  words.add({"includes?",
             "( x array -- array flag )",
             "Tell whether an element equals x.",
             {"5 [4, 5] includes? println", "true"}},
            [](Heap& heap, Value x, Array* array) {
              return std::tuple{array, index_of(heap, x, *array).is_number()};
            });
  words.add(
      {"index-of", "( x array -- array n )", "Give the first index of x, or null.", {"5 [4, 5] index-of println", "1"}},
      [](Heap& heap, Value x, Array* array) {
        return std::tuple{array, index_of(heap, x, *array)};
      });
  words.add({"extract",
             "( array -- xn .. x1 )",
             "Push the elements, so that the first is on top.",
             {"[4, 5] extract println", "4"}},
            [](Task& task, Array* array) {
              const std::span<const Value> items = array->elements.items(task.heap());
              std::for_each(items.rbegin(), items.rend(), [&](Value item) { task.push(item); });
            });
}

void add_combining_words(Vocabulary& words) {
  words.add(
      {"+", "( array array -- array )", "Join two arrays.", {"[1] [2, 3] + println", "1, 2, 3"}},
      [](Heap& heap, Array* left, Array* right) {
        return heap.make<Array>(elements_to_derive_from(heap, left).joined(heap, elements_to_derive_from(heap, right)));
      });
  words.add({"*", "( n array -- array )", "Repeat the elements n times.", {"2 [1, 2] * println", "1, 2, 1, 2"}},
            [](Heap& heap, std::int64_t count, Array* array) {
              const std::size_t copies = repeat_count(heap, count, array->size() * sizeof(Value));
              Sequence result(heap, {}, copies * array->size());
              for (std::size_t copy = 0; copy < copies; ++copy) {
                for (const Value& element : array->elements.items(heap)) result.try_append(element);
              }
              return heap.make<Array>(result);
            });
  words.add({"&",
             "( array array -- array )",
             "Give the elements that both have, each once.",
             {"[1, 2, 2] [2, 3] & println", "2"}},
            [](Heap& heap, Array* left, Array* right) {
              auto in_right = make_value_set(heap);
              for (const Value& element : right->elements.items(heap)) in_right.insert(element);
              return distinct(heap, left->elements, [&](Value element) { return in_right.contains(element); });
            });
  words.add({"|",
             "( array array -- array )",
             "Give the elements that either has, each once.",
             {"[1, 2] [2, 3] | println", "1, 2, 3"}},
            [](Heap& heap, Array* left, Array* right) {
              return distinct(heap,
                              elements_to_derive_from(heap, left).joined(heap, elements_to_derive_from(heap, right)),
                              anything);
            });
}

}  // namespace

Function* make_element_remover(Runtime& runtime) {
  return make_native(runtime, "without", native([](Heap& heap, Array* array, Value unwanted) {
                       Sequence elements = array->frozen(heap).elements;
                       while (const std::optional<std::size_t> index = elements.find(heap, unwanted))
                         elements = elements.without(heap, *index);
                       return heap.make<Array>(elements);
                     }));
}

void add_array_words(Vocabulary& words) {
  add_element_words(words);
  add_combining_words(words);
  words.add({"reverse", "( array -- array )", "Reverse the elements.", {"[1, 2] reverse println", "2, 1"}},
            [](Heap& heap, Array* array) {
              const std::span<const Value> items = array->elements.items(heap);
              return Array::make(heap, std::vector<Value>(items.rbegin(), items.rend()));
            });
  words.add({"uniq", "( array -- array )", "Keep the first of equal elements.", {"[2, 1, 2] uniq println", "2, 1"}},
            [](Heap& heap, Array* array) { return distinct(heap, array->elements, anything); });
  words.add({"join",
             "( separator array -- string )",
             "Join the elements' texts.",
             {"'-' [1, 'a', null] join println", "1-a-null"}},
            [](Task& task, String* separator, Array* array) { return join(task, separator->view(), *array); });
  words.add({"flatten",
             "( array -- array )",
             "Splice nested arrays in, at all depths.",
             {"[1, [2, [3]]] flatten >source println", "[1, 2, 3]"}},
            [](Task& task, Array* array) { return flatten(task, *array, std::numeric_limits<std::int64_t>::max()); });
  words.add({"nflatten",
             "( n array -- array )",
             "Splice n levels of nested arrays in.",
             {"1 [1, [2, [3]]] nflatten >source println", "[1, 2, [3]]"}},
            [](Task& task, std::int64_t levels, Array* array) { return flatten(task, *array, levels); });
}

}  // namespace lw::plorth
