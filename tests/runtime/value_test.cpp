#include <catch2/catch.hpp>

#include <random>

#include "tests/support/run.hpp"

namespace lw {

TEST_CASE("RawValue agrees with the variant's layout") {
  CHECK(Value(RawValue::integer(-7)).as<std::int64_t>() == -7);
  CHECK(Value(RawValue::real(2.5)).is<double>());
  CHECK(Value(RawValue::boolean(true)).as<Boolean>() == Boolean::True);
  CHECK(Value(2.5).raw().as<double>() == 2.5);
  CHECK(Value().raw().is(Type::Null));
  CHECK(Value(UnifiedNumber{1}).raw().type() == Type::UnifiedNumber);
}

TEST_CASE("No operation on a sequence changes an older one") {
  struct Version {
    Sequence sequence;
    std::vector<std::int64_t> expected;
  };
  Heap heap(Limits{}.memory_bytes, Collection::WhenFull);
  std::mt19937 random(GENERATE(range(0U, 20U)));
  std::vector<Version> versions(1);
  for (std::int64_t item = 0; item < 600; ++item) {
    Version& old = random() % 8 == 0 ? versions[random() % versions.size()] : versions.back();
    Version next = old;
    const std::size_t size = old.expected.size();
    const auto choice = size == 0 ? 0 : random() % 8;
    if (choice < 3) {
      next.sequence = old.sequence;
      next.sequence.append(heap, item);
      next.expected.push_back(item);
    } else if (choice < 6) {
      const std::size_t index = random() % size;
      next.sequence = old.sequence.replaced(heap, index, item);
      next.expected[index] = item;
    } else if (Version& other = versions[random() % versions.size()];
               choice == 6 && size + other.expected.size() < 200) {
      next.sequence = other.sequence.joined(heap, old.sequence);
      next.expected.insert(next.expected.begin(), other.expected.begin(), other.expected.end());
    } else {
      next.sequence = old.sequence.slice(0, size - 1);
      next.expected.pop_back();
    }
    versions.push_back(std::move(next));
  }
  for (Version& version : versions) {
    std::vector<std::int64_t> actual;
    for (std::size_t i = 0; i < version.sequence.size(); ++i)
      actual.push_back(version.sequence.at(heap, i).as<std::int64_t>());
    REQUIRE(actual == version.expected);
  }
}

}  // namespace lw
