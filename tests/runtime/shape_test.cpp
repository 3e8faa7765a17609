#include <catch2/catch.hpp>

#include <random>

#include "runtime/values/transitions.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

using Properties = std::vector<std::pair<std::string, std::int64_t>>;

String* numbered_key(Runtime& runtime, std::size_t number) { return runtime.string("key " + std::to_string(number)); }

Object* numbered_object(Runtime& runtime, std::size_t count, Mutability mutability = Mutability::Immutable) {
  auto* object = runtime.heap.make<Object>(mutability);
  for (std::size_t number = 0; number < count; ++number) {
    object->set(runtime, numbered_key(runtime, number), Value::integer(number));
  }
  return object;
}

Properties properties_in(Heap& heap, Object& object) {
  Properties properties;
  for (std::size_t position = 0; position < object.size(); ++position) {
    properties.emplace_back(object.key_at(position)->view(), object.value_at(heap, position).as<std::int64_t>());
  }
  return properties;
}

}  // namespace

TEST_CASE("Objects that were built alike share a shape") {
  Machine machine("plorth");
  Runtime& runtime = machine.runtime;
  const std::size_t count = GENERATE(std::size_t{2}, Shape::most_shared_keys);
  Object* object = numbered_object(runtime, count);
  CHECK(object->shape()->is_shared());
  CHECK(object->shape() == numbered_object(runtime, count, Mutability::Mutable)->shape());
  Object* shorter = object->without(runtime, *numbered_key(runtime, count - 1));
  CHECK(shorter->shape() == numbered_object(runtime, count - 1)->shape());
  CHECK(shorter->with(runtime, runtime.string("other"), Value())->shape() != object->shape());
  CHECK(!numbered_object(runtime, Shape::most_shared_keys + 1)->shape()->is_shared());
}

TEST_CASE("The tree of shapes is bounded, and forgets the dead") {
  Machine machine("plorth");
  Runtime& runtime = machine.runtime;
  const Root<Object> kept(runtime, numbered_object(runtime, 3));
  runtime.collect();
  const std::size_t before = runtime.transitions().size();
  for (std::size_t first = 0; first < 2000; ++first) {
    auto* object = runtime.heap.make<Object>();
    for (std::size_t next = 0; next < 5; ++next) object->set(runtime, numbered_key(runtime, first + next), Value());
    REQUIRE(object->position_of(*numbered_key(runtime, first + 4)) == 4);
  }
  CHECK(runtime.transitions().size() == 4096);
  runtime.collect();
  CHECK(runtime.transitions().size() == before);
  CHECK(numbered_object(runtime, 3)->shape() == kept->shape());
}

TEST_CASE("No operation on an object changes another version") {
  const unsigned seed = GENERATE(range(0U, 9U));
  std::mt19937 random(seed);
  Machine machine("plorth", {.collection = Collection::AfterEveryAllocation});
  Runtime& runtime = machine.runtime;
  Heap& heap = runtime.heap;
  const std::size_t count = std::array{3U, 32U, 200U}[seed % 3];
  const Root<Array> objects(runtime, Array::make(heap, {}, Mutability::Mutable));
  const auto object_at = [&](std::size_t index) { return objects->elements.at(heap, index).as<Object*>(); };
  objects->elements.append(heap, numbered_object(runtime, count, Mutability::Mutable));
  std::vector<Properties> models{properties_in(heap, *object_at(0))};

  for (std::int64_t value = 0; value < 300; ++value) {
    const std::size_t from = random() % (2 + seed * 3) == 0 ? random() % models.size() : models.size() - 1;
    Object* object = object_at(from);
    Properties model = models[from];
    String* key = numbered_key(runtime, random() % 2 == 0 ? random() % 6 : random() % (count * 2));
    const auto found = std::find_if(model.begin(), model.end(), [&](auto& each) { return each.first == key->view(); });
    const bool is_there = found != model.end();
    REQUIRE(std::min(object->position_of(*key), object->size()) == static_cast<std::size_t>(found - model.begin()));
    if (is_there && random() % 2 == 0) {
      model.erase(found);
      objects->elements.append(heap, object->without(runtime, *key));
    } else {
      (is_there ? *found : model.emplace_back(key->view(), 0)).second = value;
      objects->elements.append(heap, object->with(runtime, key, value));
    }
    models.push_back(model);
    if (value % 25 == 0) {
      object_at(0)->set(runtime, numbered_key(runtime, 1000 + models.size()), value);
      models[0].emplace_back(numbered_key(runtime, 1000 + models.size())->view(), value);
      runtime.collect();
    }
  }
  for (std::size_t index = 0; index < models.size(); ++index) {
    REQUIRE(properties_in(heap, *object_at(index)) == models[index]);
  }
}

TEST_CASE("Deleting and adding keys does not copy an object again and again") {
  Machine machine("plorth");
  Runtime& runtime = machine.runtime;
  constexpr std::size_t count = 8000;
  constexpr std::size_t rounds = 200;
  const bool goes_on = GENERATE(false, true);
  Object* object = numbered_object(runtime, count);
  const std::uint64_t before = runtime.heap.used_bytes();
  for (std::size_t round = 0; round < rounds; ++round) {
    object->with(runtime, numbered_key(runtime, count + round), Value());
    Object* next = object->without(runtime, *numbered_key(runtime, round * 7));
    next = next->with(runtime, numbered_key(runtime, round * 7), Value());
    if (goes_on) object = next;
  }
  CHECK(runtime.heap.used_bytes() - before < rounds / 8 * count * sizeof(Value));
}

}  // namespace lw::test
