#include <catch2/catch.hpp>

#include <random>

#include "tests/support/run.hpp"

namespace lw::test {
namespace {

using Integers = std::vector<std::int64_t>;

/// An array, and what it should hold.
struct ModelledArray {
  Array* array;
  Integers model;
};

std::vector<Value> counting_values(std::size_t count, std::int64_t first = 0) {
  std::vector<Value> values;
  while (values.size() < count) values.emplace_back(first++);
  return values;
}

Integers integers_in(std::span<const Value> values) {
  Integers integers;
  for (const Value& value : values) integers.push_back(value.as<std::int64_t>());
  return integers;
}

template <class Vector>
auto place_in(Vector& vector, std::size_t index) {
  return vector.begin() + static_cast<std::ptrdiff_t>(index);
}

/// Many arrays, with collections between the operations on them.
struct ArrayTrial {
  explicit ArrayTrial(unsigned seed) : random(seed) {}

  std::size_t below(std::size_t end) { return random() % end; }
  ModelledArray& any() { return arrays[below(arrays.size())]; }
  void keep(const Sequence& sequence, Integers model, Mutability mutability = Mutability::Immutable) {
    arrays.push_back({heap.make<Array>(sequence, mutability), std::move(model)});
  }
  void collect() {
    Tracer tracer = heap.begin_collection();
    for (const ModelledArray& each : arrays) tracer.mark(each.array);
    tracer.finish();
    heap.sweep(tracer);
  }
  void check_one_element(ModelledArray& each) {
    REQUIRE(each.array->size() == each.model.size());
    if (each.model.empty()) return;
    const std::size_t index = below(each.model.size());
    REQUIRE(each.array->elements.at(heap, index).as<std::int64_t>() == each.model[index]);
  }
  void check_all() {
    std::shuffle(arrays.begin(), arrays.end(), random);
    for (ModelledArray& each : arrays) REQUIRE(integers_in(each.array->elements.items(heap)) == each.model);
  }

  Heap heap{Limits{}.memory_bytes, Collection::AfterEveryAllocation};
  std::mt19937 random;
  std::vector<ModelledArray> arrays;
};

void derive_at_random(ArrayTrial& trial, ModelledArray from, std::int64_t item) {
  Heap& heap = trial.heap;
  Sequence& old = from.array->elements;
  Integers& model = from.model;
  const std::size_t choice = model.empty() ? 0 : trial.below(16);
  if (choice < 3) {
    model.push_back(item);
    trial.keep(old.appended(heap, item), model);
  } else if (choice < 10) {
    const std::size_t index = trial.below(model.size());
    model[index] = item;
    trial.keep(old.replaced(heap, index, item), model);
  } else if (choice < 13) {
    const std::size_t index = trial.below(8) == 0 ? trial.below(model.size()) : model.size() - 1;
    model.erase(place_in(model, index));
    trial.keep(old.without(heap, index), model);
  } else {
    Sequence few(heap, counting_values(trial.below(4), item));
    Sequence& other = trial.below(8) == 0 && model.size() < 600 ? trial.any().array->elements : few;
    const Integers added = integers_in(Sequence(other).items(heap));
    const bool at_front = trial.below(2) == 0;
    model.insert(at_front ? model.begin() : model.end(), added.begin(), added.end());
    trial.keep(at_front ? other.joined(heap, old) : old.joined(heap, other), model);
  }
}

void change_at_random(ArrayTrial& trial, std::int64_t item) {
  Heap& heap = trial.heap;
  auto& [array, model] = trial.any();
  Sequence& elements = array->elements;
  const std::size_t size = model.size();
  const std::size_t start = std::array{std::size_t{0}, size, trial.below(size + 1)}[trial.below(3)];
  const std::size_t choice = trial.below(32);
  if (choice == 0) {
    const std::size_t count = trial.below(size - start + 1);
    trial.keep(elements.snapshot(heap, start, count), {place_in(model, start), place_in(model, start + count)},
               Mutability::Mutable);
  } else if (ModelledArray& other = trial.any(); choice == 1 && other.array != array && size < 3000) {
    elements.append_snapshot_of(heap, other.array->elements);
    model.insert(model.end(), other.model.begin(), other.model.end());
  } else if (choice < 8 && start < size) {
    elements.set(heap, start, item);
    model[start] = item;
  } else if (choice < 12) {
    elements.append(heap, item);
    model.push_back(item);
  } else if (choice < 16 && size > 0) {
    elements.truncate(heap, size - 1);
    model.pop_back();
  } else {
    const std::size_t count = std::min(trial.below(4), size - start);
    const std::vector<Value> inserted = counting_values(trial.below(4), item);
    const Integers integers = integers_in(inserted);
    elements.splice(heap, start, count, inserted);
    model.insert(model.erase(place_in(model, start), place_in(model, start + count)), integers.begin(), integers.end());
  }
}

}  // namespace

TEST_CASE("No operation on a sequence changes another version") {
  const unsigned seed = GENERATE(range(0U, 12U));
  ArrayTrial trial(seed);
  const std::vector<Value> first = counting_values(std::array{0U, 60U, 200U, 700U}[seed % 4]);
  trial.keep(Sequence(trial.heap, first), integers_in(first));
  const std::size_t rarity_of_old = std::array{2U, 10U, 100U}[seed % 3];
  for (std::int64_t item = 0; item < 400; ++item) {
    const auto pick = [&]() -> ModelledArray& {
      return trial.below(rarity_of_old) == 0 ? trial.any() : trial.arrays.back();
    };
    derive_at_random(trial, pick(), item);
    trial.check_one_element(pick());
    if (item % 50 == 0) trial.collect();
  }
  trial.check_all();
}

TEST_CASE("A search finds the first equal element of its own version") {
  ArrayTrial trial(GENERATE(range(0U, 3U)));
  const std::vector<Value> first = counting_values(100);
  trial.keep(Sequence(trial.heap, first), integers_in(first));
  for (std::int64_t item = 0; item < 60; ++item) {
    derive_at_random(trial, trial.below(8) == 0 ? trial.any() : trial.arrays.back(), item * 3);
    for (int search = 0; search < 30; ++search) {
      auto& [array, model] = search % 8 == 0 ? trial.any() : trial.arrays.back();
      const auto wanted = static_cast<std::int64_t>(trial.below(200));
      const auto expected = static_cast<std::size_t>(std::find(model.begin(), model.end(), wanted) - model.begin());
      REQUIRE(array->elements.find(trial.heap, static_cast<double>(wanted)).value_or(model.size()) == expected);
    }
    trial.collect();
  }
}

TEST_CASE("A search sees a change inside a mutable element") {
  Heap heap(Limits{}.memory_bytes, Collection::WhenFull);
  std::vector<Value> values = counting_values(100);
  Array* inner = Array::make(heap, counting_values(1), Mutability::Mutable);
  values.emplace_back(inner);
  Sequence sequence(heap, values);
  Array* wanted = Array::make(heap, counting_values(1, 7));
  for (int search = 0; search < 20; ++search) REQUIRE(!sequence.find(heap, wanted));
  inner->elements.set(heap, 0, std::int64_t{7});
  CHECK(sequence.find(heap, wanted) == 100U);
}

TEST_CASE("A mutable sequence and its snapshots change apart") {
  const unsigned seed = GENERATE(range(0U, 9U));
  ArrayTrial trial(seed);
  const std::vector<Value> first = counting_values(std::array{0U, 200U, 4000U}[seed % 3]);
  trial.keep(Sequence(trial.heap, first), integers_in(first), Mutability::Mutable);
  for (std::int64_t item = 0; item < 600; ++item) {
    change_at_random(trial, item);
    trial.check_one_element(trial.any());
    if (item % 50 == 0) trial.collect();
  }
  trial.check_all();
}

// Every copy is an allocation, so the bytes allocated show the growth without a clock.
TEST_CASE("No pair of operations copies a sequence again and again") {
  using Operation = Sequence (*)(Heap&, Sequence&);
  const auto operations = std::to_array<Operation>({
      [](Heap& heap, Sequence& from) { return from.appended(heap, Value()); },
      [](Heap& heap, Sequence& from) { return from.replaced(heap, from.size() / 2, Value()); },
      [](Heap& heap, Sequence& from) { return from.without(heap, from.size() - 1); },
      [](Heap& heap, Sequence& from) { return Sequence(heap, counting_values(2)).joined(heap, from); },
      [](Heap& heap, Sequence& from) {
        Sequence two(heap, counting_values(2));
        return from.joined(heap, two);
      },
  });
  const std::size_t first = GENERATE(range(0U, 5U));
  const std::size_t second = GENERATE(range(0U, 5U));
  const std::string_view order = GENERATE("in a line", "both from the last", "from one old version");
  const std::vector<Value> values = counting_values(4000);
  constexpr std::size_t rounds = 100;
  Heap heap(Limits{}.memory_bytes, Collection::WhenFull);
  Sequence sequence(heap, values);
  for (std::size_t round = 0; round < rounds; ++round) {
    Sequence between = operations.at(first)(heap, sequence);
    const Sequence next = operations.at(second)(heap, order == "both from the last" ? sequence : between);
    if (order != "from one old version") sequence = next;
  }
  CAPTURE(first, second, order);
  CHECK(heap.used_bytes() < rounds / 4 * values.size() * sizeof(Value));
}

}  // namespace lw::test
